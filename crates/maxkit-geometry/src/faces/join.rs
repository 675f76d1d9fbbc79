//! Putting a mesh and a changed copy of it together.

use maxkit_mesh::{CornerValues, Crease, Mesh, Numbering, Selection};

use super::rebuild::inherit_face_attributes;
use crate::error::GeometryError;
use crate::limit::check_face_count;

/// Whether a copy uses the original's map vertices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MapVertices {
    Shared,
    Copied,
}

/// `mesh`, then `copy`, which is a clone of it that was moved and perhaps reversed.
pub(crate) fn join(mesh: &Mesh, copy: &Mesh, maps: MapVertices) -> Result<Mesh, GeometryError> {
    check_face_count(2 * mesh.corners().len().max(mesh.vertex_count()) as u64 / 3)?;
    let count = mesh.vertex_count() as u32;
    let degrees: Vec<u32> = mesh.degrees().chain(copy.degrees()).collect();
    let mut both = Mesh::from_polygons(
        [mesh.positions(), copy.positions()].concat(),
        &degrees,
        followed(mesh.corners(), copy.corners(), count),
    )?;
    both.set_kind(mesh.kind());
    let faces: Vec<u32> = (0..mesh.face_count() as u32).collect();
    inherit_face_attributes(mesh, &mut both, &faces.repeat(2))?;
    if let Some((first, second)) = mesh.edge_visibility().zip(copy.edge_visibility()) {
        both.set_edge_visibility([first, second].concat())?;
    }
    if let Some((first, second)) = mesh.diagonals().zip(copy.diagonals()) {
        both.set_diagonals([first, second].concat())?;
    }
    if let Some((first, second)) = mesh.explicit_normals().zip(copy.explicit_normals()) {
        both.set_explicit_normals(join_values(first, second, MapVertices::Copied)?)?;
    }
    for ((id, first), (_, second)) in mesh.channels().zip(copy.channels()) {
        both.set_channel(id, join_values(first, second, maps)?)?;
    }

    let pairs = |first: &[[u32; 2]], second: &[[u32; 2]]| {
        let ends = followed(first.as_flattened(), second.as_flattened(), count);
        ends.as_chunks().0.to_vec()
    };
    if let Some((first, second)) = mesh.numbering().zip(copy.numbering()) {
        let mut numbering = Numbering::default();
        numbering.edges = pairs(&first.edges, &second.edges);
        both.set_numbering(numbering)?;
    }
    match mesh.selection() {
        Selection::Vertices(all) => {
            both.set_selection(Selection::Vertices(followed(all, all, count)))?;
        }
        Selection::Edges(all) => both.set_selection(Selection::Edges(pairs(all, all)))?,
        _ => {}
    }
    let copied = mesh.creases().iter().map(|crease| Crease {
        ends: crease.ends.map(|end| end + count),
        ..*crease
    });
    both.set_creases([mesh.creases(), &copied.collect::<Vec<_>>()].concat())?;
    Ok(both)
}

fn join_values(
    first: &CornerValues,
    second: &CornerValues,
    maps: MapVertices,
) -> Result<CornerValues, GeometryError> {
    let (added, shift) = match maps {
        MapVertices::Shared => (&[][..], 0),
        MapVertices::Copied => (second.values(), first.values().len() as u32),
    };
    let indices = followed(first.indices(), second.indices(), shift);
    Ok(CornerValues::new(
        [first.values(), added].concat(),
        indices,
    )?)
}

fn followed(first: &[u32], second: &[u32], shift: u32) -> Vec<u32> {
    let second = second.iter().map(|index| index + shift);
    first.iter().copied().chain(second).collect()
}
