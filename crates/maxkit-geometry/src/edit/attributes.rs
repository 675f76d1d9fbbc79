//! Edits of a mesh that leave its vertices and faces as they are.

use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, MaterialId, Mesh, Selection, SmoothingGroups};

use super::poly_mesh::{Element, PolyMesh};
use crate::error::GeometryError;

/// Gives the selected faces a material id, or all faces unless the selection is one of faces.
///
/// # Errors
/// If the mesh refuses the result.
pub fn assign_material_id(mesh: &mut Mesh, id: MaterialId) -> Result<(), GeometryError> {
    let mut ids = Vec::from_iter(mesh.faces().map(|face| face.material_id()));
    for face in chosen_faces(mesh) {
        ids[face as usize] = id;
    }
    Ok(mesh.set_material_ids(ids)?)
}

/// Puts the selected faces in these smoothing groups and no others, or all faces unless the
/// selection is one of faces. Explicit normals are taken away.
///
/// # Errors
/// If the mesh refuses the result.
pub fn assign_smoothing(mesh: &mut Mesh, groups: SmoothingGroups) -> Result<(), GeometryError> {
    let mut all = Vec::from_iter(mesh.faces().map(|face| face.smoothing_groups()));
    for face in chosen_faces(mesh) {
        all[face as usize] = groups;
    }
    mesh.remove_explicit_normals();
    Ok(mesh.set_smoothing_groups(all)?)
}

/// As [`assign_smoothing`], with the groups that [`PolyMesh::auto_smooth`] chooses.
///
/// # Errors
/// If the angle is not finite.
pub fn auto_smooth(mesh: &mut Mesh, angle: f32) -> Result<(), GeometryError> {
    let mut poly = PolyMesh::unjoined(mesh);
    poly.compact();
    poly.auto_smooth(&chosen_faces(mesh), angle)?;
    mesh.remove_explicit_normals();
    Ok(mesh.set_smoothing_groups(Vec::from_iter(poly.faces.iter().map(|face| face.smoothing)))?)
}

/// DisjointSets the normals of some corners. `indices` has, for each corner, one of the `normals`, or
/// `None` to keep the normal that it has now.
///
/// # Errors
/// Unless there is an entry for each corner, each index is in range, and each normal is finite.
pub fn override_normals(
    mesh: &mut Mesh,
    normals: &[Point3],
    indices: &[Option<u32>],
) -> Result<(), GeometryError> {
    let (mut values, mut first) = (Vec::new(), 0);
    let mut chosen = vec![0; indices.len()];
    if indices.contains(&None) {
        let present = mesh.try_corner_normals()?;
        chosen
            .iter_mut()
            .zip(present.indices())
            .for_each(|(own, &index)| *own = index);
        values.extend_from_slice(present.values());
        first = values.len() as u32;
    }
    values.extend_from_slice(normals);
    for (own, index) in chosen.iter_mut().zip(indices) {
        *own = index.map_or(*own, |index| index.saturating_add(first));
    }
    Ok(mesh.set_explicit_normals(CornerValues::new(values, chosen)?)?)
}

/// The selection that numbers stand for in a mesh of triangles. Edge `n` is the side that starts at
/// corner `n` of the mesh. Numbers that the mesh does not have are left out.
pub fn select_in_triangles(mesh: &Mesh, element: Element, numbers: &[u32]) -> Selection {
    let below = |count: usize| {
        let mut numbers = numbers.to_vec();
        numbers.retain(|&number| (number as usize) < count);
        numbers
    };
    match element {
        Element::Vertex => Selection::Vertices(below(mesh.vertex_count())),
        Element::Face => Selection::Faces(below(mesh.face_count())),
        Element::Edge => {
            let triangles = mesh.as_triangles().unwrap_or_default();
            let ends = |side: u32| {
                [side, side + 1].map(|at| triangles[side as usize / 3][at as usize % 3])
            };
            Selection::Edges(below(3 * triangles.len()).into_iter().map(ends).collect())
        }
    }
}

fn chosen_faces(mesh: &Mesh) -> Vec<u32> {
    match mesh.selection() {
        Selection::Faces(faces) => faces.clone(),
        _ => (0..mesh.face_count() as u32).collect(),
    }
}
