//! The modifiers that only select, and the selections that editing modifiers store.

use maxkit_geometry::edit::Element;
use maxkit_io::WarningKind;
use maxkit_mesh::MeshKind;
use maxkit_scene::{Picked, Select};

use super::soft_selection;
use super::translation::{Translated, Translation};
use super::unevaluated::placeholder;
use crate::contents::ParameterId;
use crate::mesh::{Bits, SelectionLevel};
use crate::scene::stack_state::{Numbering, Softness};
use crate::storage::{Chunk, ChunkId, Damage};

const LEVEL: ChunkId = 0x0100;
/// The sets of selected vertices, edges and faces.
const SELECTED: [ChunkId; 3] = [0x0200, 0x0220, 0x0210];
const SELECTS_SOFTLY: ParameterId = 0;
const USES_EDGE_DISTANCE: ParameterId = 1;
const VOLUME_LEVEL: ParameterId = 0;

pub(super) fn read_mesh_select(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    read(from, MeshKind::Triangles, SelectionLevel::of_triangles)
}

pub(super) fn read_poly_select(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    read(from, MeshKind::Polygons, SelectionLevel::of_polygons)
}

pub(super) fn read_volume_select(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    Ok(match from.settings(0)?.integer(VOLUME_LEVEL)? {
        None | Some(0) => placeholder(from, WarningKind::Note, ", which selects the whole object"),
        Some(_) => {
            let rest = ", whose selection is not evaluated; the one from below it is used";
            placeholder(from, WarningKind::Geometry, rest)
        }
    })
}

fn read(
    from: &mut Translation<'_, '_>,
    kind: MeshKind,
    level: fn(i32) -> SelectionLevel,
) -> Result<Translated, Damage> {
    let level = level(level_code(from)?);
    let selection = picked(level, from.context.local, SELECTED);
    let softness = match from.settings(0).ok().filter(|_| level.0.is_some()) {
        Some(block) => soft_selection::read(block.parameters(), SELECTS_SOFTLY, USES_EDGE_DISTANCE),
        None => Softness::Hard,
    };
    let is_by_number = matches!(&selection, Picked::Elements(_, numbers) if !numbers.is_empty());
    if is_by_number && from.input.numbering == Numbering::Unknown {
        return Err(Damage::new(IN_DOUBT));
    }
    let mut translated = from
        .add(Select::new(kind, selection))
        .numbered(Numbering::AsMax);
    translated.softness = Some(softness);
    Ok(translated)
}

pub(super) const IN_DOUBT: &str =
    "it names elements by number, and the numbers below it are in doubt";

pub(super) fn level_code(from: &Translation<'_, '_>) -> Result<i32, Damage> {
    let stored = from.modifier.chunk().child(LEVEL);
    stored.map_or(Ok(0), |it| it.cursor().i32())
}

/// `ids` are those of the sets of vertices, edges and faces in `holder`.
pub(super) fn picked(
    level: SelectionLevel,
    holder: Option<Chunk<'_>>,
    [vertices, edges, faces]: [ChunkId; 3],
) -> Picked {
    let Some(element) = level.0 else {
        return Picked::Object;
    };
    let id = match element {
        Element::Vertex => vertices,
        Element::Edge => edges,
        Element::Face => faces,
    };
    let numbers = holder.map(|holder| Bits::of(holder, id).numbers());
    Picked::Elements(element, numbers.unwrap_or_default())
}
