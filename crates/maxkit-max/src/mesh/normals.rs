//! Normals that an author or an importer has set.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, Mesh};

use super::arrays;
use super::faces::Survivors;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const VALUES: ChunkId = 0x0110;
/// Which values were set. The others are a cache of what the smoothing groups give.
const EXPLICIT_VALUES: ChunkId = 0x0114;
const BITS: ChunkId = 0x2700;
const FACE_NUMBER: ChunkId = 0x0124;
const FACE: ChunkId = 0x0128;
const FACE_INDICES: ChunkId = 0x0200;

/// A triangle's indices are stored bare, and a polygon's after their count.
pub(super) type FaceReader = for<'a> fn(Cursor<'a>) -> Option<&'a [[u8; 4]]>;

/// Gives `mesh` the explicit normals of `chunk`. Other corners keep those of the smoothing groups.
pub(super) fn read(
    chunk: Chunk<'_>,
    mesh: &mut Mesh,
    survivors: &Survivors,
    face_reader: FaceReader,
    notes: &mut Vec<Warning>,
) {
    if let Err(damage) = apply(chunk, mesh, survivors, face_reader) {
        notes.push(Warning::lost(format!(
            "has damaged normals ({damage}); its smoothing groups are used instead"
        )));
    }
}

fn apply(
    chunk: Chunk<'_>,
    mesh: &mut Mesh,
    survivors: &Survivors,
    face_reader: FaceReader,
) -> Result<(), Damage> {
    let Some(bits) = chunk
        .child(EXPLICIT_VALUES)
        .and_then(|explicit| explicit.child(BITS))
    else {
        return Ok(());
    };
    let bits = bits.payload.get(4..).unwrap_or_default();
    if bits.iter().all(|&byte| byte == 0) {
        return Ok(());
    }
    let mut values = arrays::points(chunk.field(VALUES)?)?;
    let mut is_explicit = Vec::with_capacity(values.len());
    for (index, value) in values.iter_mut().enumerate() {
        let is_set = bits
            .get(index / 8)
            .is_some_and(|byte| byte >> (index % 8) & 1 == 1);
        is_explicit.push(is_set && value.is_finite());
        if !value.is_finite() {
            *value = Point3::Z;
        }
    }
    let mut indices = survivors.corner_indices(mesh, stored_faces(chunk, face_reader));
    let is_explicit = |index: u32| is_explicit.get(index as usize) == Some(&true);
    if !indices.iter().all(|&index| is_explicit(index)) {
        let smooth = mesh.corner_normals();
        for (index, smooth_index) in indices.iter_mut().zip(smooth.indices()) {
            if !is_explicit(*index) {
                *index = values.len() as u32 + smooth_index;
            }
        }
        values.extend_from_slice(smooth.values());
    }
    Ok(mesh.set_explicit_normals(CornerValues::new(values, indices)?)?)
}

/// The indices of face after face. A face that the file skips has none.
fn stored_faces(chunk: Chunk<'_>, face_reader: FaceReader) -> impl Iterator<Item = &[[u8; 4]]> {
    let mut number = 0;
    let numbered = chunk.children().filter_map(move |child| {
        if child.id == FACE_NUMBER {
            number = child.cursor().u32().ok()?;
        }
        let indices = (child.id == FACE).then(|| child.child(FACE_INDICES))??;
        Some((number, face_reader(indices.cursor())?))
    });
    let mut numbered = numbered.peekable();
    (0..u32::MAX).map_while(move |face| {
        numbered.peek()?;
        Some(
            numbered
                .next_if(|&(number, _)| number <= face)
                .map_or(&[][..], |(_, indices)| indices),
        )
    })
}
