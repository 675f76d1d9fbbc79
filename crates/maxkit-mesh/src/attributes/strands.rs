use crate::array::check_indices;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::strand::Strand;

/// # Points and lines
impl Mesh {
    /// The mesh's points and lines. They have no corners, and so no map channels or normals.
    pub fn strands(&self) -> &[Strand] {
        &self.strands
    }

    /// Replaces the mesh's points and lines.
    ///
    /// # Errors
    ///
    /// If a strand uses a vertex that does not exist.
    pub fn set_strands(&mut self, strands: Vec<Strand>) -> Result<(), MeshError> {
        for strand in &strands {
            check_indices("a strand", "vertex", strand.vertices(), self.vertex_count())?;
        }
        self.strands = strands;
        Ok(())
    }
}
