//! Rotations that point one axis somewhere.

use maxkit_math::{MainAxis, Matrix3, Point3, Quat};

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;

pub(super) fn direction(axis: MainAxis) -> Point3 {
    let unit = [Point3::X, Point3::Y, Point3::Z][axis.axis() as usize];
    if axis.is_negative() { -unit } else { unit }
}

/// Turns `axis` along `forward`, and `up_axis` as near to `up` as can be. Where either pair is
/// parallel, the next axis stands in.
pub(super) fn aimed(
    axis: MainAxis,
    forward: Point3,
    up_axis: MainAxis,
    up: Point3,
) -> Option<Quat> {
    let own = frame(direction(axis), direction(up_axis))?;
    Some((own.inverse()? * frame(forward, up)?).to_quat())
}

fn frame(forward: Point3, up: Point3) -> Option<Matrix3> {
    let forward = forward.try_normalize()?;
    let sides = [up.normalize(), Point3::Y, Point3::Z].map(|up| up.cross(forward));
    let side = sides
        .into_iter()
        .find(|side| side.length() > 1e-6)?
        .normalize();
    Some(Matrix3::from_rows([
        forward,
        side,
        forward.cross(side),
        Point3::ZERO,
    ]))
}

/// A rotation in the world, as one in the space of the parent of the node that is being placed.
pub(super) fn in_parent(
    rotation: Quat,
    evaluation: &Evaluation<'_>,
) -> Result<Quat, EvaluationError> {
    Ok(rotation
        * evaluation
            .parent_transform()?
            .decompose()
            .rotation
            .conjugate())
}
