use maxkit_mesh::Mesh;
use maxkit_refgraph::ClassInfo;
use serde::{Deserialize, Serialize};

use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, Modifier, OBJECT_SPACE_MODIFIER};

/// Holds the place of an imported modifier that maxkit cannot evaluate. It leaves the mesh as it
/// is, and reports the class that it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PlaceholderModifier {
    class_name: String,
}

impl PlaceholderModifier {
    /// A placeholder for a modifier of this class.
    pub fn new(class_name: impl Into<String>) -> Self {
        Self {
            class_name: class_name.into(),
        }
    }
}

impl Modifier for PlaceholderModifier {
    fn modify(&self, _: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(())
    }
}

serde_class!(PlaceholderModifier: Modifier, 0x0022, "Placeholder Modifier", OBJECT_SPACE_MODIFIER,
    fn class_info(&self) -> ClassInfo<'_> {
        ClassInfo { id: Self::ID, super_id: Self::SUPER_ID, name: &self.class_name }
    }
);
