use std::sync::Arc;

use crate::array::check_indices;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::numbering::Numbering;

/// # Numbering
impl Mesh {
    /// How an editor numbered the elements, if that is known.
    pub fn numbering(&self) -> Option<&Numbering> {
        self.numbering.as_deref()
    }

    /// Records how an editor numbered the elements. The default value takes the record away.
    ///
    /// # Errors
    ///
    /// If an edge ends at a vertex that does not exist, or gaps do not ascend or lie beyond the
    /// last number.
    pub fn set_numbering(&mut self, numbering: Numbering) -> Result<(), MeshError> {
        let ends = numbering.edges.as_flattened();
        check_indices("an edge", "vertex", ends, self.vertex_count())?;
        check_gaps("vertex", &numbering.vertex_gaps, self.vertex_count())?;
        check_gaps("edge", &numbering.edge_gaps, numbering.edges.len())?;
        check_gaps("face", &numbering.face_gaps, self.face_count())?;
        self.numbering = (numbering != Numbering::default()).then(|| Arc::new(numbering));
        Ok(())
    }
}

fn check_gaps(element: &'static str, gaps: &[u32], live: usize) -> Result<(), MeshError> {
    if !gaps.is_sorted_by(|a, b| a < b) {
        return Err(MeshError::GapsOutOfOrder { element });
    }
    check_indices("a gap", element, gaps, live + gaps.len())
}
