use maxkit_geometry::shapes::Shape;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, ClassInfo};
use serde::{Deserialize, Serialize};

use crate::families;
use crate::traits::{Evaluation, EvaluationError, Modifier, ShapeOutcome};

/// Holds the place of an imported modifier that maxkit cannot evaluate. It leaves the mesh as it
/// is, and reports the class that it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, Class)]
#[class(id = (0x6d6b_6974, 0x0022), name = "Placeholder Modifier", super_id = families::MODIFIER)]
#[class(offers(dyn Modifier), default = Self::unnamed, class_info = Self::stands_for)]
pub struct PlaceholderModifier {
    #[field(id = 0)]
    class_name: String,
}

impl PlaceholderModifier {
    /// A placeholder for a modifier of this class.
    pub fn new(class_name: impl Into<String>) -> Self {
        Self {
            class_name: class_name.into(),
        }
    }

    fn unnamed() -> Self {
        Self::new(Self::NAME)
    }

    fn stands_for(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name: &self.class_name,
        }
    }
}

impl Modifier for PlaceholderModifier {
    fn modify(&self, _: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(())
    }

    fn modify_shape(
        &self,
        _: &mut Shape,
        _: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        Ok(ShapeOutcome::Shape)
    }
}
