use maxkit_mesh::Mesh;

use crate::error::GeometryError;
use crate::surface::MeshOptions;

/// A solid or a surface that is made from a few numbers.
pub trait Primitive {
    /// About how many faces [`mesh`](Self::mesh) gives, without making them. There are at most
    /// twice as many triangles.
    fn face_count(&self) -> u64;

    /// Makes the mesh.
    ///
    /// # Errors
    ///
    /// If it would have more than [`MAX_FACES`](crate::MAX_FACES), or a number is not finite.
    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError>;

    /// Makes the mesh of quads, with texture coordinates.
    ///
    /// # Errors
    ///
    /// As [`mesh_with`](Self::mesh_with).
    fn mesh(&self) -> Result<Mesh, GeometryError> {
        self.mesh_with(MeshOptions::default())
    }
}
