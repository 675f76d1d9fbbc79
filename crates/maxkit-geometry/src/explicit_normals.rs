//! Explicit normals under a deformation that differs from vertex to vertex.

use std::collections::HashMap;

use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, Mesh, MeshError};

/// The mesh's explicit normals, if it has any, after `change` has been given each with its vertex.
/// A normal that several vertices share is split. One that gets no direction keeps its old one.
pub(crate) fn changed(
    mesh: &Mesh,
    change: impl Fn(usize, Point3) -> Point3,
) -> Result<Option<CornerValues>, MeshError> {
    let Some(normals) = mesh.explicit_normals() else {
        return Ok(None);
    };
    let old = normals.values();
    let change = |vertex, normal| change(vertex, normal).try_normalize().unwrap_or(normal);
    if old.len() == mesh.vertex_count() && normals.indices() == mesh.corners() {
        let new = old
            .iter()
            .enumerate()
            .map(|(vertex, &old)| change(vertex, old));
        return mesh.per_vertex(new.collect::<Vec<_>>()).map(Some);
    }
    split(mesh, normals, &change).map(Some)
}

/// A normal stays at its index for the first vertex that uses it.
fn split(
    mesh: &Mesh,
    normals: &CornerValues,
    change: &dyn Fn(usize, Point3) -> Point3,
) -> Result<CornerValues, MeshError> {
    let old = normals.values();
    let (mut values, mut owners, mut split) = (old.to_vec(), vec![None; old.len()], HashMap::new());
    let index_of = |(&vertex, &index): (&u32, &u32)| {
        let new = || change(vertex as usize, old[index as usize]);
        match owners[index as usize] {
            Some(owner) if owner == vertex => index,
            Some(_) => *split.entry([vertex, index]).or_insert_with(|| {
                values.push(new());
                values.len() as u32 - 1
            }),
            None => {
                (owners[index as usize], values[index as usize]) = (Some(vertex), new());
                index
            }
        }
    };
    let corners = mesh.corners().iter().zip(normals.indices());
    let indices: Vec<_> = corners.map(index_of).collect();
    CornerValues::new(values, indices)
}
