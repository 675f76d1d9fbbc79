//! Cloth is not simulated, but the file holds the state that 3ds Max simulated.

use maxkit_geometry::edit::{Likeness, likeness, to_triangles};
use maxkit_io::WarningKind;
use maxkit_scene::edits::StoredResult;

use super::translation::{Translated, Translation};
use super::unevaluated::only_data;
use crate::mesh::{self, SelectionLevel};
use crate::scene::stack_state::Numbering;
use crate::storage::{ChunkId, Damage};

/// The numbers of vertices and of frames. Each frame is all positions, then all velocities.
const FRAMES: ChunkId = 0x00CD;
const INPUT: ChunkId = 0x02B2;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let local = (from.context.local).ok_or_else(|| Damage::new("it holds no state"))?;
    let mut bytes = local.field(FRAMES)?;
    let (count, frames) = (bytes.u32()? as usize, bytes.u32()?);
    if frames == 0 {
        // An obstacle, or a cloth that was never simulated.
        return only_data(from);
    }
    let records = bytes.take(count.saturating_mul(12))?.as_chunks::<12>().0;
    from.evaluator.budget.owe(local.payload.len());

    let mut notes = Vec::new();
    let stored = (local.child(INPUT))
        .map(|input| mesh::read_triangles(input, SelectionLevel(None), &mut notes))
        .transpose()?;
    let is_whole = from.input.fault.is_none();
    let input = from.input_mesh().filter(|_| is_whole);
    let input = input.and_then(|input| to_triangles(&input).ok());
    // The positions go by number. The stack below may have maps that came after the simulation.
    let mut mesh = match (stored, input) {
        (Some(stored), Some(input)) if likeness(&stored, &input) >= Likeness::Faces => input,
        (Some(stored), _) => {
            notes.into_iter().for_each(|note| from.evaluator.note(note));
            stored
        }
        (None, Some(input)) if from.input.numbering < Numbering::Unknown => input,
        (None, _) => return Err(Damage::new("the numbers of its vertices are in doubt")),
    };
    if mesh.vertex_count() != count {
        return Err(Damage::new("its state is for another mesh"));
    }
    mesh.set_positions(Vec::from_iter(records.iter().map(|it| mesh::point(it, 0))))?;
    mesh.remove_explicit_normals();
    if frames > 1 {
        let rest = format!("with {frames} simulated frames; only the first is kept");
        from.warn(WarningKind::Lost, &rest);
    }
    let mut result = StoredResult::new(mesh);
    result.class_name = Some("Cloth".into());
    Ok(from.add(result).numbered(Numbering::AsMax))
}
