use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh};

use super::arrays;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

/// The chunks that repeat for each map channel.
pub(super) struct ChannelChunks {
    pub(super) number: ChunkId,
    pub(super) vertices: ChunkId,
    pub(super) faces: ChunkId,
}

impl ChannelChunks {
    /// Adds every channel to `mesh`. `corner_indices` reads one channel's faces.
    pub(super) fn read(
        &self,
        chunk: Chunk<'_>,
        mesh: &mut Mesh,
        notes: &mut Vec<Warning>,
        corner_indices: impl Fn(&Mesh, Cursor<'_>) -> Result<Vec<u32>, Damage>,
    ) -> Result<(), Damage> {
        let mut number = ChannelId::TEXTURE.get();
        let mut vertices = None;
        let mut seen = Vec::new();
        for child in chunk.children() {
            if child.id == self.number {
                number = child.cursor().i32()?;
                vertices = None;
            } else if child.id == self.vertices {
                vertices = Some(child);
            } else if child.id == self.faces {
                // Holding to one pass over the corners for each valid number bounds the work.
                let id = ChannelId::new(number).filter(|id| !seen.contains(id));
                let id = id.ok_or_else(|| {
                    Damage::new(format!("map channel {number} is repeated or out of range"))
                })?;
                seen.push(id);
                let read = || {
                    let values =
                        vertices.map_or(Ok(Vec::new()), |chunk| arrays::points(chunk.cursor()))?;
                    Ok::<_, Damage>((values, corner_indices(mesh, child.cursor())?))
                };
                match read() {
                    Ok((values, _)) if values.is_empty() => {}
                    Ok((values, indices)) => {
                        mesh.set_channel(id, mend(id, values, indices, notes)?)?
                    }
                    Err(damage) => notes.push(Warning::lost(format!(
                        "has a damaged map channel {id} ({damage}); the channel is left out"
                    ))),
                }
            }
        }
        Ok(())
    }
}

/// 3ds Max itself saves map faces that point past their vertices, so those must not cost the mesh.
fn mend(
    id: ChannelId,
    mut values: Vec<Point3>,
    mut indices: Vec<u32>,
    notes: &mut Vec<Warning>,
) -> Result<CornerValues, Damage> {
    let not_finite = values.iter_mut().filter(|value| !value.is_finite());
    let mended_values = not_finite.map(|value| *value = Point3::ZERO).count();
    if mended_values > 0 {
        notes.push(Warning::repaired(format!("has {mended_values} vertices in map channel {id} that are not finite; they are set to zero")));
    }
    let filler = values.len() as u32;
    let out_of_range = indices.iter_mut().filter(|index| **index >= filler);
    let mended_corners = out_of_range.map(|index| *index = filler).count();
    if mended_corners == 0 {
        return Ok(CornerValues::new(values, indices)?);
    }
    notes.push(Warning::repaired(format!("has {mended_corners} corners whose index in map channel {id} is out of range; they are mapped to zero")));
    values.push(Point3::ZERO);
    Ok(CornerValues::new(values, indices)?)
}
