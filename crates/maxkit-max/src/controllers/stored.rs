//! Transforms as chunks store them.

use maxkit_math::{Matrix3, Point3, Quat};

use crate::contents::Object;
use crate::storage::{ChunkId, Cursor, Damage};

const OFFSET_POSITION: ChunkId = 0x096A;
const OFFSET_ROTATION: ChunkId = 0x096B;
const OFFSET_SCALE: ChunkId = 0x096C;

pub(super) type Decoder<T> = fn(&mut Cursor<'_>) -> Result<T, Damage>;

/// What places a node's object, and not its children.
pub(crate) fn object_offset(node: Object<'_>) -> Result<Matrix3, Damage> {
    let parts: [(_, Decoder<_>); 3] = [
        (OFFSET_SCALE, scale),
        (OFFSET_ROTATION, rotation),
        (OFFSET_POSITION, position),
    ];
    let mut offset = Matrix3::IDENTITY;
    for (id, decode) in parts {
        if let Some(chunk) = node.chunk().child(id) {
            offset *= decode(&mut chunk.cursor())?;
        }
    }
    offset
        .is_finite()
        .then_some(offset)
        .ok_or_else(|| Damage::new("it overflows"))
}

pub(crate) fn matrix(bytes: &mut Cursor<'_>) -> Result<Matrix3, Damage> {
    Ok(Matrix3::from_rows([
        point(bytes)?,
        point(bytes)?,
        point(bytes)?,
        point(bytes)?,
    ]))
}

pub(super) fn point(bytes: &mut Cursor<'_>) -> Result<Point3, Damage> {
    bytes.floats().map(Point3::from)
}

fn position(bytes: &mut Cursor<'_>) -> Result<Matrix3, Damage> {
    point(bytes).map(Matrix3::from_translation)
}

pub(super) fn rotation(bytes: &mut Cursor<'_>) -> Result<Matrix3, Damage> {
    quaternion(bytes).map(Matrix3::from_quat)
}

/// Three factors, along the axes that a quaternion gives.
pub(super) fn scale(bytes: &mut Cursor<'_>) -> Result<Matrix3, Damage> {
    let factors = point(bytes)?;
    let scale = Matrix3::from_scale(factors);
    if factors == Point3::splat(factors.x) {
        return Ok(scale);
    }
    let axes = quaternion(bytes)?;
    Ok(Matrix3::from_quat(axes.conjugate()) * scale * Matrix3::from_quat(axes))
}

fn quaternion(bytes: &mut Cursor<'_>) -> Result<Quat, Damage> {
    let [x, y, z, w] = bytes.floats()?;
    Ok(Quat::new(x, y, z, w)
        .try_normalize()
        .unwrap_or(Quat::IDENTITY))
}
