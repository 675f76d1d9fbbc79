use maxkit_mesh::Mesh;

use crate::edit::{Element, PolyMesh};
use crate::error::GeometryError;

/// Closes each loop of open edges with one flat-shaded polygon, which has the material of a face
/// beside it. The result is polygons, without a selection or face groups.
///
/// # Errors
///
/// If the result is too large for a mesh.
pub fn cap_holes(mesh: &Mesh) -> Result<Mesh, GeometryError> {
    let mut polygons = PolyMesh::from_mesh(mesh);
    let edges = Vec::from_iter(0..polygons.count(Element::Edge) as u32);
    polygons.cap(&edges)?;
    polygons.to_mesh()
}
