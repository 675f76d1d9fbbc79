use maxkit_containers::Array;

use crate::array::{check_indices, share};
use crate::crease::Crease;
use crate::error::MeshError;
use crate::mesh::Mesh;

/// # Creases
impl Mesh {
    /// The edges that subdivision keeps sharp.
    pub fn creases(&self) -> &[Crease] {
        self.creases.as_deref().map_or(&[], |creases| creases)
    }

    /// Replaces the creases. One whose ends no edge joins has no effect.
    ///
    /// # Errors
    ///
    /// If a vertex does not exist, or a sharpness is not finite.
    pub fn set_creases(&mut self, creases: impl Into<Array<Crease>>) -> Result<(), MeshError> {
        let creases = share(creases);
        for (index, crease) in creases.iter().enumerate() {
            check_indices("a crease", "vertex", &crease.ends, self.vertex_count())?;
            if !crease.sharpness.is_finite() {
                let what = "the sharpness of crease";
                return Err(MeshError::NotFinite { what, index });
            }
        }
        self.creases = (!creases.is_empty()).then_some(creases);
        Ok(())
    }
}
