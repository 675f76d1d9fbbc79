use maxkit_mesh::Mesh;
use maxkit_refgraph::ClassInfo;
use serde::{Deserialize, Serialize};

use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, GEOMETRY, Object};

/// Holds the place of an imported object that maxkit cannot evaluate, such as a camera or a
/// teapot. It has no geometry, and reports the class that it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PlaceholderObject {
    class_name: String,
}

impl PlaceholderObject {
    /// A placeholder for an object of this class.
    pub fn new(class_name: impl Into<String>) -> Self {
        Self {
            class_name: class_name.into(),
        }
    }
}

impl Object for PlaceholderObject {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}

serde_class!(PlaceholderObject: Object, 0x0011, "Placeholder Object", GEOMETRY,
    fn class_info(&self) -> ClassInfo<'_> {
        ClassInfo { id: Self::ID, super_id: Self::SUPER_ID, name: &self.class_name }
    }
);
