//! What can only be told of an Edit Poly's operations from the mesh that each one finds.

use maxkit_geometry::edit::{Edit, Element, Operation, PolyMesh};
use maxkit_io::WarningKind;
use maxkit_math::Point3;
use maxkit_mesh::MaterialId;

use super::edit_poly_chunks::StoredOperation;
use super::translation::Translation;
use crate::storage::ChunkId;

const MATERIAL_COUNTS: ChunkId = 0x0E0C;
/// This bounds the search for a chain in one weld.
const MOST_COMPARISONS: usize = 1 << 22;

/// For each mesh that an operation attaches, how many materials the object had before, or 0.
pub(super) fn material_counts<'a>(stored: &StoredOperation<'a>) -> impl Iterator<Item = u32> {
    let words = stored
        .data(MATERIAL_COUNTS)
        .flat_map(|it| it.payload.as_chunks().0);
    words.map(|&word| i32::from_le_bytes(word).max(0).unsigned_abs())
}

/// Replays the operations as far as needed to wrap material ids before each attachment, and to warn
/// of a weld or a bridge whose result is in doubt. `material_counts` has a number for each operation.
pub(super) fn refine(
    operations: &mut Vec<Operation>,
    material_counts: &[u32],
    from: &mut Translation<'_, '_>,
) {
    let last_by_number = operations.iter().rposition(|it| !it.elements.is_empty());
    let is_wanted = |place: usize| match operations[place].edit {
        Edit::Attach(_) => material_counts[place] > 0,
        Edit::Weld(_) => Some(place) < last_by_number,
        Edit::BridgeEdges(_) => operations[place].elements.len() > 1,
        _ => false,
    };
    let places = Vec::from_iter((0..operations.len()).filter(|&place| is_wanted(place)));
    let Some(input) = places.first().and_then(|_| from.input_mesh()) else {
        return;
    };
    let (mut mesh, mut done) = (PolyMesh::from_mesh(&input), 0);
    let (mut wraps, mut has_chain, mut lacks_bridge) = (Vec::new(), false, false);
    for place in places {
        // The modifier itself says why a replay ends early.
        let too_large = mesh.count(Element::Face) as u64 > from.face_allowance;
        if too_large || mesh.replay(&operations[done..place]).is_err() {
            break;
        }
        done = place;
        match operations[place].edit {
            Edit::Weld(threshold) => {
                has_chain = has_chain || is_chain(&mesh, &operations[place].elements, threshold);
            }
            Edit::BridgeEdges(_) => {
                let faces = mesh.count(Element::Face);
                if mesh.replay(&operations[place..=place]).is_err() {
                    break;
                }
                done += 1;
                lacks_bridge |= mesh.count(Element::Face) == faces;
            }
            _ => {
                let wrap = wrap_ids(&mesh, material_counts[place]);
                from.evaluator
                    .budget
                    .owe(wrap.len() * mesh.count(Element::Face));
                if from.evaluator.budget.remaining() == 0 || mesh.replay(&wrap).is_err() {
                    break;
                }
                wraps.push((place, wrap));
            }
        }
    }
    for (place, wrap) in wraps.into_iter().rev() {
        operations.splice(place..place, wrap);
    }
    if lacks_bridge {
        let rest = "with a bridge that adds no face here, so one may be missing";
        from.warn(WarningKind::Geometry, rest);
    }
    if has_chain {
        let rest = "that welds a chain of vertices, of which 3ds Max may keep others; \
                    the later operations may change the wrong elements";
        from.warn(WarningKind::Geometry, rest);
    }
}

/// The operations that bring every material id below `count`. An id past the end of an object's
/// materials starts them again, and must not come to mean one of the attached ones.
fn wrap_ids(mesh: &PolyMesh, count: u32) -> Vec<Operation> {
    let Ok(plain) = mesh.to_mesh() else {
        return Vec::new();
    };
    let faces = 0..mesh.count(Element::Face) as u32;
    let living = faces.filter(|&face| mesh.face_vertices(face).len() > 0);
    let ids = plain.material_ids().unwrap_or_default();
    let mut by_id: Vec<Vec<u32>> = Vec::new();
    for (face, id) in living.zip(ids).filter(|(_, id)| id.0 >= count) {
        let id = (id.0 % count) as usize & 0xFFFF;
        by_id.resize(by_id.len().max(id + 1), Vec::new());
        by_id[id].push(face);
    }
    let groups = (0..).zip(by_id).filter(|(_, faces)| !faces.is_empty());
    let set = |(id, faces)| Operation::new(Edit::SetMaterialId(MaterialId(id)), faces);
    groups.map(set).collect()
}

/// Whether a chosen border vertex is close to two that are not close to each other. Which of them
/// are joined then depends on the order of the search.
fn is_chain(mesh: &PolyMesh, chosen: &[u32], threshold: f32) -> bool {
    let mut is_open = vec![false; mesh.count(Element::Vertex)];
    let edges = 0..mesh.count(Element::Edge) as u32;
    let open_edges = edges.filter(|&edge| mesh.edge_faces(edge).count() == 1);
    for end in open_edges.filter_map(|edge| mesh.edge(edge)).flatten() {
        is_open[end as usize] = true;
    }
    let chosen = chosen
        .iter()
        .filter(|&&it| is_open.get(it as usize) == Some(&true));
    let points: Vec<Point3> = chosen.filter_map(|&it| mesh.position(it)).collect();
    let is_near = |a: Point3, b: Point3| a.distance(b) <= threshold;
    let examined = MOST_COMPARISONS / points.len().max(1);
    points.iter().take(examined).any(|&point| {
        let mut near = points
            .iter()
            .filter(|&&other| other != point && is_near(point, other));
        let first = near.next();
        first.is_some_and(|&first| near.any(|&other| !is_near(first, other)))
    })
}
