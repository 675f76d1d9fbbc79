//! Turning polygons into triangles that remember them.

use maxkit_mesh::{Mesh, MeshKind, Numbering};

use crate::error::GeometryError;
use crate::faces::{Corner, Rebuild};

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
        None => cut(mesh)?,
    };
    result.set_kind(MeshKind::Triangles);
    result.set_numbering(Numbering::default())?;
    Ok(result)
}

fn cut(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let mut rebuild = Rebuild::new(mesh);
    let mut triangles = mesh.try_triangulate()?.into_iter();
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
