//! Turning polygons into triangles that remember them.

use std::collections::HashMap;

use maxkit_mesh::{Mesh, MeshKind, Numbering, Triangle};

use super::poly_mesh::unordered;
use crate::error::GeometryError;
use crate::faces::{Corner, Rebuild, Sides};

/// Cuts every face into triangles, and hides the new edges, so that
/// [`PolyMesh::from_mesh`](super::PolyMesh::from_mesh) joins them again.
///
/// Vertices keep their numbers, and each triangle has the attributes and the selection of its
/// face. The result is of the kind [`MeshKind::Triangles`], and has no [`Numbering`].
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_mesh::Mesh;
///
/// let corners = [Point3::ZERO, Point3::X, Point3::new(1.0, 1.0, 0.0), Point3::Y];
/// let square = Mesh::from_polygons(corners, &[4], [0, 1, 2, 3])?;
/// let halves = maxkit_geometry::edit::to_triangles(&square)?;
/// assert_eq!(halves.corners(), [0, 1, 2, 0, 2, 3]);
/// assert!(!halves.face(1).unwrap().edge_visibility().is_visible(0));
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
///
/// # Errors
///
/// If memory runs out.
#[doc(alias = "OutToTri")]
pub fn to_triangles(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let mut result = match mesh.as_triangles() {
        Some(_) => mesh.clone(),
        None => triangulated(mesh)?,
    };
    result.set_kind(MeshKind::Triangles);
    result.set_numbering(Numbering::default())?;
    Ok(result)
}

fn triangulated(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let mut triangles = mesh.try_triangulate()?;
    let result = cut(mesh, &triangles)?;
    // Two faces that share two sides may choose the same diagonal, which would have four faces.
    let (sides, mut is_turned) = (Sides::of(&result)?, vec![false; triangles.len()]);
    let mut turned_to: HashMap<[u32; 2], u32> = HashMap::new();
    for (_, on_edge) in sides
        .edges()
        .filter(|(_, on_edge)| on_edge.clone().nth(2).is_some())
    {
        let mut on_edge = Vec::from_iter(on_edge);
        // The triangles of a face are in a row, so the two sides of a diagonal are too.
        for at in (1..on_edge.len()).rev() {
            let Some(&[one, other]) = on_edge.get(at - 1..=at).filter(|_| on_edge.len() > 2) else {
                continue;
            };
            let from =
                |side: usize| [0, 1, 2].map(|step| triangles[side / 3].corners[(side + step) % 3]);
            let ([a, b, c], [b_again, a_again, d]) = (from(one), from(other));
            let ends = unordered([c, d].map(|corner| mesh.corners()[corner as usize]));
            let is_free = ends[0] != ends[1] && sides.between(ends).next().is_none();
            let is_diagonal =
                [a, b] == [a_again, b_again] && !is_turned[one / 3] && !is_turned[other / 3];
            if is_diagonal && is_free && turned_to.insert(ends, 0).is_none() {
                (triangles[one / 3].corners, triangles[other / 3].corners) = ([c, a, d], [d, b, c]);
                (is_turned[one / 3], is_turned[other / 3]) = (true, true);
                on_edge.drain(at - 1..=at);
            }
        }
    }
    match turned_to.is_empty() {
        true => Ok(result),
        false => cut(mesh, &triangles),
    }
}

fn cut(mesh: &Mesh, triangles: &[Triangle]) -> Result<Mesh, GeometryError> {
    let mut rebuild = Rebuild::new(mesh);
    let mut triangles = triangles.iter();
    for face in mesh.faces() {
        let (first, degree) = (face.corner_range().start, face.vertices().len());
        for triangle in triangles.by_ref().take(degree - 2) {
            let at = |corner: usize| triangle.corners[corner % 3] as usize - first;
            let corners = [0, 1, 2].map(|corner| Corner {
                vertex: face.vertices()[at(corner)],
                source: triangle.corners[corner],
                is_visible: (at(corner) + 1) % degree == at(corner + 1)
                    && face.edge_visibility().is_visible(at(corner)),
            });
            rebuild.add_face(face.index(), corners);
        }
    }
    let mut result = rebuild.finish()?;
    result.set_strands(mesh.strands().to_vec())?;
    for (name, data) in mesh.all_vertex_data() {
        result.set_vertex_data(name, data.clone())?;
    }
    Ok(result)
}
