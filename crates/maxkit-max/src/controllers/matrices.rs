//! Transforms as chunks store them.

use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_scene::PrsController;

use crate::contents::Object;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

/// The slot of a node that has its transform controller.
pub(super) const CONTROLLER_SLOT: usize = 0;
const OFFSET_POSITION: ChunkId = 0x096A;
const OFFSET_ROTATION: ChunkId = 0x096B;
const OFFSET_SCALE: ChunkId = 0x096C;

/// What places a node's object, and not its children.
pub(crate) fn object_offset(node: Object<'_>) -> Result<Matrix3, Damage> {
    let field = |id| node.chunk().child(id).map(Chunk::cursor);
    let mut parts = PrsController::default();
    if let Some(mut bytes) = field(OFFSET_SCALE) {
        (parts.scale, parts.scale_axes) = scale(&mut bytes)?;
    }
    if let Some(mut bytes) = field(OFFSET_ROTATION) {
        parts.rotation = quaternion(&mut bytes)?;
    }
    if let Some(mut bytes) = field(OFFSET_POSITION) {
        parts.position = point(&mut bytes)?;
    }
    Some(parts.matrix())
        .filter(Matrix3::is_finite)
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

/// Four rows of four numbers, as Biped and Physique store a transform.
pub(crate) fn padded_matrix(bytes: &mut Cursor<'_>) -> Result<Matrix3, Damage> {
    let numbers: [f32; 16] = bytes.floats()?;
    let row = |start: usize| Point3::new(numbers[start], numbers[start + 1], numbers[start + 2]);
    Ok(Matrix3::from_rows([0, 4, 8, 12].map(row)))
}

pub(super) fn point(bytes: &mut Cursor<'_>) -> Result<Point3, Damage> {
    bytes.floats().map(Point3::from)
}

/// Three factors, and the tilt of the axes that they work along.
pub(super) fn scale(bytes: &mut Cursor<'_>) -> Result<(Point3, Quat), Damage> {
    let factors = point(bytes)?;
    if factors == Point3::splat(factors.x) {
        return Ok((factors, Quat::IDENTITY));
    }
    Ok((factors, quaternion(bytes)?))
}

pub(super) fn quaternion(bytes: &mut Cursor<'_>) -> Result<Quat, Damage> {
    Ok(Quat::from(bytes.floats()?).normalize())
}
