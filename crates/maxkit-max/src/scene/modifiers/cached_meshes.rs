//! The modifiers that store a whole mesh: Unwrap UVW and Boolean.

use maxkit_geometry::edit::{Likeness, likeness};
use maxkit_io::WarningKind;
use maxkit_mesh::{ChannelId, Mesh, MeshKind};
use maxkit_scene::{StoredResult, UnwrapUvw};

use super::translation::{Translated, Translation};
use super::unevaluated::placeholder;
use crate::mesh::{self, SelectionLevel, Unwrapped};
use crate::scene::stack_state::Numbering;
use crate::storage::{ChunkId, Damage};

const BOOLEAN_RESULT: [ChunkId; 2] = [0x1000, 0x2400];
const CHANNEL: ChunkId = 0x0260;

pub(super) fn read_boolean(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let stored = from.context.local.and_then(|local| {
        BOOLEAN_RESULT
            .into_iter()
            .try_fold(local, |it, id| it.child(id))
    });
    let stored = stored.ok_or_else(|| Damage::new("it holds no result"))?;
    let mut notes = Vec::new();
    let mut result = StoredResult::new(mesh::read_polygons(
        stored,
        SelectionLevel(None),
        &mut notes,
    )?);
    result.class_name = Some("Boolean".into());
    notes.into_iter().for_each(|note| from.evaluator.note(note));
    Ok(from.add(result))
}

pub(super) fn read_unwrap(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let read = channel(from)
        .and_then(|channel| Unwrapped::read(from.modifier.chunk(), from.context.local, channel));
    let stored = match read {
        Ok(Some(stored)) => stored,
        Ok(None) => return Ok(from.add(UnwrapUvw::default())),
        Err(damage) => {
            let rest =
                format!("that is damaged ({damage}); the map coordinates from below it are used");
            return Ok(placeholder(from, WarningKind::Lost, &rest));
        }
    };
    from.evaluator.budget.owe(stored.mesh.corners().len());
    let found = from
        .input_mesh()
        .map_or(Likeness::Different, |input| likeness(&stored.mesh, &input));
    let mut unwrap = UnwrapUvw::new(stored.mesh);
    unwrap.untouched_faces = stored.untouched_faces;

    let input = from.input;
    let needed = match () {
        _ if input.fault.is_some() || input.is_replayed => Likeness::Positions,
        _ if input.numbering > Numbering::Kept || input.is_shape => Likeness::Faces,
        _ => Likeness::Degrees,
    };
    let is_trusted = input.fault.is_none() && found >= needed;
    let can_stand_in = stored.has_points && !from.context.is_stale && needed > Likeness::Degrees;
    if can_stand_in && !is_trusted {
        let cause = match &input.fault {
            Some(class) => format!("the {class} below it is not evaluated in full"),
            None => "the stack below it comes out otherwise".into(),
        };
        let rest = format!(
            "whose stored mesh is used, because {cause}; smoothing groups and other map channels are lost"
        );
        from.warn(WarningKind::Lost, &rest);
        unwrap.replaces_input = true;
        let numbering = numbering_of(&unwrap.mesh);
        return Ok(from.add(unwrap).numbered(numbering));
    }
    if found == Likeness::Different {
        let rest = "whose map is for other faces; the map coordinates from below it are used";
        return Ok(placeholder(from, WarningKind::Lost, rest));
    }
    Ok(from.add(unwrap))
}

/// Edges are not stored. Among triangles, which of them are hidden is not stored either.
fn numbering_of(stored: &Mesh) -> Numbering {
    match stored.kind() {
        MeshKind::Polygons => Numbering::EdgesUnknown,
        MeshKind::Triangles => Numbering::AsMax,
    }
}

fn channel(from: &Translation<'_, '_>) -> Result<ChannelId, Damage> {
    let stored = from.modifier.chunk().child(CHANNEL);
    let number = match stored.map_or(Ok(0), |it| it.cursor().i32())? {
        0 => 1,
        1 => 0,
        other => other,
    };
    ChannelId::new(number).ok_or_else(|| Damage::new(format!("there is no map channel {number}")))
}
