use crate::array::check_len;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::vertex_data::VertexData;

/// # Named data of vertices
impl Mesh {
    /// The data of this name, if the mesh has it.
    pub fn vertex_data(&self, name: &str) -> Option<&VertexData> {
        self.vertex_data.get(name)
    }

    /// All named data, in order of name.
    pub fn all_vertex_data(&self) -> impl ExactSizeIterator<Item = (&str, &VertexData)> + Clone {
        let all = self.vertex_data.iter();
        all.map(|(name, data)| (name.as_str(), data))
    }

    /// Adds or replaces named data.
    ///
    /// # Errors
    ///
    /// Unless it has the bytes of just as many vertices as the mesh.
    pub fn set_vertex_data(
        &mut self,
        name: impl Into<String>,
        data: VertexData,
    ) -> Result<(), MeshError> {
        let expected = self.vertex_count().saturating_mul(data.layout().size());
        check_len("bytes of vertex data", expected, data.bytes().len())?;
        self.vertex_data.insert(name.into(), data);
        Ok(())
    }

    /// Takes named data away.
    pub fn remove_vertex_data(&mut self, name: &str) -> Option<VertexData> {
        self.vertex_data.remove(name)
    }
}
