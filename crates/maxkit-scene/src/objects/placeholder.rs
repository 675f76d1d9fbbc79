use maxkit_mesh::Mesh;
use maxkit_refgraph::{Class, ClassInfo};
use serde::{Deserialize, Serialize};

use crate::families;
use crate::traits::{Evaluation, EvaluationError, Object};

/// Holds the place of an imported object that maxkit cannot evaluate, such as a particle
/// system. It has no geometry, and reports the class that it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, Class)]
#[class(id = (0x6d6b_6974, 0x0011), name = "Placeholder Object", super_id = families::GEOMETRY)]
#[class(offers(dyn Object), default = Self::unnamed, class_info = Self::stands_for)]
pub struct PlaceholderObject {
    #[field(id = 0)]
    class_name: String,
}

impl PlaceholderObject {
    /// A placeholder for an object of this class.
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

impl Object for PlaceholderObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}
