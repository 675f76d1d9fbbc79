//! How far the numbers in an Edit Poly's list can be trusted, as it goes on.

use maxkit_geometry::edit::{
    Chamfer, ChamferKind, CutStart, Edit, Element, Extrusion, Operation, PolyMesh,
};
use maxkit_io::WarningKind;
use maxkit_math::Point3;

use super::translation::Translation;
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

/// Vertices may be mistaken for each other if their moves differ by less than this part of the
/// mesh's size.
const SAME_MOVE: f32 = 5e-4;

/// Refuses an operation whose numbers are in doubt, and notes what it does to those that follow.
pub(super) fn follow(operation: &Operation, numbering: &mut Numbering) -> Result<(), Damage> {
    let edit = &operation.edit;
    if doubt_that_stops(operation).is_some_and(|doubt| *numbering >= doubt) {
        return Err(Damage::new("names elements whose numbers are in doubt"));
    }
    let follows_edges = match edit {
        Edit::Extrude(how, _) | Edit::Bevel { how, .. } | Edit::Inset(how, _) => {
            *how != Extrusion::ByPolygon
        }
        Edit::Weld(_) | Edit::TargetWeld(_) | Edit::Collapse(_) | Edit::RemoveVertices => true,
        Edit::ConnectEdges(_)
        | Edit::ChamferEdges(_)
        | Edit::Cap
        | Edit::ExtrudeVertices { .. }
        | Edit::Slice { .. } => true,
        _ => false,
    };
    let is_unchecked = match edit {
        Edit::ChamferEdges(how) => how.is_open || !has_exact_faces(how),
        Edit::BridgeEdges(segments) => *segments > 1,
        Edit::BridgeFaces(_) | Edit::ChamferVertices { .. } => true,
        Edit::Slice { .. } | Edit::Tessellate | Edit::Subdivide => true,
        _ => false,
    };
    let has_effect =
        !operation.elements.is_empty() || matches!(edit, Edit::TargetWeld(_) | Edit::Slice { .. });
    if has_effect && (is_unchecked || follows_edges && *numbering == Numbering::EdgesUnknown) {
        *numbering = Numbering::Unknown;
    }
    Ok(())
}

/// The least doubt under which an operation would go wrong. None harms one that treats all alike.
fn doubt_that_stops(operation: &Operation) -> Option<Numbering> {
    let takes_all = operation.count == Some(operation.elements.len() as u32);
    let names_edges = match &operation.edit {
        Edit::Cut(strokes) => strokes
            .iter()
            .any(|it| matches!(it.start, CutStart::Edge(..))),
        Edit::InsertVertices(_) => true,
        Edit::TargetWeld(_) | Edit::Create(..) | Edit::CreateEdges(_) => false,
        Edit::Move(offsets) | Edit::Slide(offsets)
            if offsets.iter().any(|it| *it != offsets[0]) =>
        {
            false
        }
        _ if takes_all || operation.elements.is_empty() => return None,
        edit => edit.element() == Element::Edge,
    };
    Some(if names_edges {
        Numbering::EdgesUnknown
    } else {
        Numbering::Unknown
    })
}

pub(super) fn fidelity_of(operations: &[Operation]) -> Fidelity {
    let is_similar =
        |it: &Operation| matches!(&it.edit, Edit::ChamferEdges(how) if !has_exact_faces(how));
    match operations.iter().any(is_similar) {
        true => Fidelity::Similar,
        false => Fidelity::Exact,
    }
}

fn has_exact_faces(how: &Chamfer) -> bool {
    how.kind == ChamferKind::Quad || how.kind == ChamferKind::Standard && how.segments == 1
}

fn is_flat_chamfer(operation: &Operation) -> bool {
    matches!(operation.edit, Edit::ChamferEdges(how) if how.kind == ChamferKind::Standard && how.segments == 1 && !how.is_open)
}

/// The vertices that a standard chamfer makes of one may have each other's numbers. Warns if a
/// later operation tells them apart, and returns how the result is numbered.
pub(super) fn check_chamfered_vertices(
    operations: &[Operation],
    from: &mut Translation<'_, '_>,
) -> Numbering {
    let Some(first) = operations.iter().position(is_flat_chamfer) else {
        return Numbering::AsMax;
    };
    let is_of_vertices = |it: &Operation| it.edit.element() == Element::Vertex;
    let last = operations
        .iter()
        .rposition(is_of_vertices)
        .filter(|&last| last > first);
    if let Some(last) = last
        && let Some(input) = from.input_mesh()
        && tells_siblings_apart(
            PolyMesh::from_mesh(&input),
            &operations[..=last],
            SAME_MOVE * input.bounds().size().length(),
        )
    {
        let rest = "that edits single vertices of a chamfer, whose numbers are in doubt; the edits may be on their neighbours";
        from.warn(WarningKind::Geometry, rest);
    }
    Numbering::Unknown
}

fn tells_siblings_apart(mut mesh: PolyMesh, operations: &[Operation], tolerance: f32) -> bool {
    // Pairs of vertices that were made of the same one.
    let mut siblings: Vec<[u32; 2]> = Vec::new();
    let first = operations.iter().position(is_flat_chamfer).unwrap_or(0);
    if mesh.replay(&operations[..first]).is_err() {
        return false;
    }
    let most_faces = mesh.count(Element::Face) + MOST_NEW_FACES;
    for operation in &operations[first..] {
        let treatment = treatment(operation, mesh.count(Element::Vertex));
        let differs =
            |&[a, b]: &[u32; 2]| treatment[a as usize].distance(treatment[b as usize]) > tolerance;
        if siblings.iter().any(differs) || mesh.count(Element::Face) > most_faces {
            return true;
        }
        let before = positions(&mesh);
        let ends = Vec::from_iter((0..mesh.count(Element::Edge) as u32).map(|it| mesh.edge(it)));
        if mesh.replay(std::slice::from_ref(operation)).is_err() {
            return false;
        }
        if is_flat_chamfer(operation) {
            // The first new edges join the new vertices, and one for each chosen edge follows.
            let count = mesh
                .count(Element::Edge)
                .saturating_sub(operation.elements.len());
            siblings.extend((ends.len()..count).filter_map(|edge| mesh.edge(edge as u32)));
        } else if mesh.count(Element::Vertex) < before.len() {
            siblings = renumbered(&siblings, &before, &positions(&mesh));
        }
    }
    false
}

/// A replay refuses more, so a list that is carried out step by step must too.
const MOST_NEW_FACES: usize = 1_000_000;

/// For each vertex, a value that differs between two that the operation treats differently.
fn treatment(operation: &Operation, count: usize) -> Vec<Point3> {
    let chosen = Point3::X * f32::MAX.sqrt() / 2.0;
    let (named, offsets) = match &operation.edit {
        Edit::Move(offsets) | Edit::Slide(offsets) => (operation.elements.clone(), &offsets[..]),
        Edit::TargetWeld(pairs) | Edit::CreateEdges(pairs) => (pairs.concat(), &[][..]),
        Edit::Create(_, faces) => (faces.concat(), &[][..]),
        Edit::Cut(strokes) => {
            let vertex = |start| {
                if let CutStart::Vertex(it) = start {
                    Some(it)
                } else {
                    None
                }
            };
            (
                strokes.iter().filter_map(|it| vertex(it.start)).collect(),
                &[][..],
            )
        }
        edit if edit.element() == Element::Vertex => (operation.elements.clone(), &[][..]),
        _ => (Vec::new(), &[][..]),
    };
    let mut values = vec![Point3::ZERO; count];
    for (at, &vertex) in named.iter().enumerate() {
        if let Some(value) = values.get_mut(vertex as usize) {
            *value = offsets.get(at).copied().unwrap_or(chosen);
        }
    }
    values
}

fn positions(mesh: &PolyMesh) -> Vec<Option<Point3>> {
    (0..mesh.count(Element::Vertex) as u32)
        .map(|it| mesh.position(it))
        .collect()
}

/// The pairs after a compaction, which keeps the order and mostly the positions.
fn renumbered(
    pairs: &[[u32; 2]],
    before: &[Option<Point3>],
    after: &[Option<Point3>],
) -> Vec<[u32; 2]> {
    let mut gone = 0;
    let mut numbers = vec![None; before.len()];
    for (old, position) in before.iter().enumerate() {
        match before.len() - gone > after.len() && after.get(old - gone) != Some(position) {
            true => gone += 1,
            false => numbers[old] = Some((old - gone) as u32),
        }
    }
    let pair = |&[a, b]: &[u32; 2]| Some([numbers[a as usize]?, numbers[b as usize]?]);
    pairs.iter().filter_map(pair).collect()
}
