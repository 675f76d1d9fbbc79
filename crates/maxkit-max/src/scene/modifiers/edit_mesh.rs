//! Edit Mesh, which stores one delta.

use maxkit_geometry::edit::{FaceChange, MapDelta, MeshDelta};
use maxkit_io::WarningKind;
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, MaterialId, SmoothingGroups};
use maxkit_scene::EditMesh;

use super::selections::{IN_DOUBT, picked};
use super::translation::{Translated, Translation};
use crate::mesh::{Bits, SelectionLevel, point, word};
use crate::scene::stack_state::Numbering;
use crate::storage::{Chunk, ChunkId, Damage};

const LEVEL: ChunkId = 0x2800;
const DELTA: ChunkId = 0x4000;
const INPUT_COUNTS: [ChunkId; 2] = [0x0100, 0x0110];
const NEW_VERTICES: ChunkId = 0x0130;
const MOVES: ChunkId = 0x0140;
const DELETED_VERTICES: ChunkId = 0x0170;
const NEW_FACES: ChunkId = 0x0208;
const CORNERS: ChunkId = 0x0210;
const ATTRIBUTES: ChunkId = 0x0220;
const SMOOTHING: ChunkId = 0x0230;
const DELETED_FACES: ChunkId = 0x0270;
const SELECTED: [ChunkId; 3] = [0x0400, 0x0410, 0x0420];
const SETS_MATERIAL: u32 = 0x10;

const MAP_CHANNEL: ChunkId = 0x0320;
const MAP_INPUT_COUNT: ChunkId = 0x0324;
const MAP_NEW_VALUES: ChunkId = 0x0334;
const MAP_NEW_FACES: ChunkId = 0x0338;
const MAP_CORNERS: ChunkId = 0x033B;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let stored = from.context.local.and_then(|local| local.child(DELTA));
    let level = from
        .modifier
        .chunk()
        .child(LEVEL)
        .map_or(Ok(0), |it| it.cursor().u16())?;
    let mut edit = EditMesh::default();
    edit.selection = picked(SelectionLevel::of_triangles(level.into()), stored, SELECTED);
    if let Some(stored) = stored {
        let [vertices, faces] = INPUT_COUNTS.map(|id| stored.field(id)?.u32());
        let counts = [vertices?, faces?];
        edit.delta = read_delta(stored, counts[1])?;
        edit.delta.maps = read_maps(stored, counts[1])?;
        if !is_empty(&edit.delta) {
            edit.input_counts = check_input(from, counts, &edit.delta)?;
        }
    }
    let mut translated = from.add(edit).numbered(Numbering::AsMax);
    translated = translated.replaying();
    Ok(translated)
}

fn is_empty(delta: &MeshDelta) -> bool {
    let mut none = MeshDelta::default();
    none.maps.clone_from(&delta.maps);
    *delta == none && delta.maps.iter().all(|map| map.changes.is_empty())
}

/// The counts that the modifier should insist on.
fn check_input(
    from: &mut Translation<'_, '_>,
    counts: [u32; 2],
    delta: &MeshDelta,
) -> Result<Option<[u32; 2]>, Damage> {
    if from.input.numbering == Numbering::Unknown {
        return Err(Damage::new(IN_DOUBT));
    }
    let Some(input) = from.input_mesh() else {
        return Ok(Some(counts));
    };
    let mut old_faces = delta
        .changes
        .iter()
        .filter(|change| change.face < counts[1]);
    if input.as_triangles().is_none() && old_faces.any(|change| change.vertices != [None; 3]) {
        let rest = "that changes the corners of triangles cut from polygons, which 3ds Max may order otherwise";
        from.warn(WarningKind::Geometry, rest);
    }
    if from.input.numbering == Numbering::Kept
        && !from.input.is_shape
        && EditMesh::counts_of(&input) != counts
    {
        from.warn(WarningKind::Note, super::edit_poly::BASE_CHANGED);
        return Ok(None);
    }
    Ok(Some(counts))
}

fn read_delta(stored: Chunk<'_>, input_faces: u32) -> Result<MeshDelta, Damage> {
    let mut delta = MeshDelta::default();
    for record in records::<16>(stored, NEW_VERTICES)? {
        let source = Some(word(record, 0)).filter(|&source| source != u32::MAX);
        delta.new_vertices.push((source, finite(point(record, 1))));
    }
    let moves = records::<16>(stored, MOVES)?.iter();
    delta.moves = moves
        .map(|record| (word(record, 0), finite(point(record, 1))))
        .collect();
    let mut change = |face, fill: &dyn Fn(&mut FaceChange)| {
        let mut change = FaceChange::default();
        change.face = face;
        fill(&mut change);
        delta.changes.push(change);
    };
    let flags = |mask: u32, value: u32| {
        [0, 1, 2].map(|at| (mask >> at & 1 == 1).then_some(value >> at & 1 == 1))
    };
    for (face, record) in (input_faces..u32::MAX).zip(records::<24>(stored, NEW_FACES)?) {
        delta.new_faces.push([1, 2, 3].map(|at| word(record, at)));
        change(face, &|it| {
            it.joins = SmoothingGroups::from_bits(word(record, 4));
            it.material = Some(MaterialId(word(record, 5) >> 16));
            it.visible = flags(u32::MAX, word(record, 5));
        });
    }
    for record in records::<20>(stored, CORNERS)? {
        change(word(record, 0), &|it| it.vertices = corners(record));
    }
    for record in records::<12>(stored, ATTRIBUTES)? {
        let (mask, value) = (word(record, 1), word(record, 2));
        change(word(record, 0), &|it| {
            it.visible = flags(mask, value);
            it.material = (mask & SETS_MATERIAL != 0).then_some(MaterialId(value >> 5 & 0xFFFF));
        });
    }
    for record in records::<12>(stored, SMOOTHING)? {
        let (mask, value) = (word(record, 1), word(record, 2));
        change(word(record, 0), &|it| {
            [it.leaves, it.joins] = [mask, value & mask].map(SmoothingGroups::from_bits);
        });
    }
    delta.deleted_vertices = Bits::of(stored, DELETED_VERTICES).numbers();
    delta.deleted_faces = Bits::of(stored, DELETED_FACES).numbers();
    Ok(delta)
}

fn read_maps(stored: Chunk<'_>, input_faces: u32) -> Result<Vec<MapDelta>, Damage> {
    let mut maps: Vec<MapDelta> = Vec::new();
    for child in stored.children() {
        let mut bytes = child.cursor();
        match (child.id, maps.last_mut()) {
            (MAP_CHANNEL, _) => {
                let number = bytes.i32()?;
                let channel =
                    ChannelId::new(number).filter(|&id| maps.iter().all(|map| map.channel != id));
                let mut map = MapDelta::default();
                map.channel = channel.ok_or_else(|| {
                    Damage::new(format!("map channel {number} is repeated or out of range"))
                })?;
                maps.push(map);
            }
            (MAP_INPUT_COUNT, Some(map)) => map.input_count = bytes.u32()?,
            (MAP_NEW_VALUES, Some(map)) => {
                map.new_values = crate::mesh::points(bytes)?
                    .into_iter()
                    .map(finite)
                    .collect()
            }
            (MAP_NEW_FACES, Some(map)) => {
                let faces = bytes
                    .array::<12>()?
                    .iter()
                    .map(|it| [0, 1, 2].map(|at| Some(word(it, at))));
                map.changes.extend((input_faces..u32::MAX).zip(faces));
            }
            (MAP_CORNERS, Some(map)) => {
                map.changes.extend(
                    bytes
                        .array::<20>()?
                        .iter()
                        .map(|it| (word(it, 0), corners(it))),
                );
            }
            _ => {}
        }
    }
    Ok(maps)
}

fn records<const N: usize>(parent: Chunk<'_>, id: ChunkId) -> Result<&[[u8; N]], Damage> {
    parent.child(id).map_or(Ok(&[]), |it| it.cursor().array())
}

/// From a face's number, a mask of corners, and a vertex for each.
fn corners(record: &[u8; 20]) -> [Option<u32>; 3] {
    [0, 1, 2].map(|at| (word(record, 1) >> at & 1 == 1).then(|| word(record, 2 + at)))
}

fn finite(point: Point3) -> Point3 {
    if point.is_finite() {
        point
    } else {
        Point3::ZERO
    }
}
