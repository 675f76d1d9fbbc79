use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use serde::{Deserialize, Serialize};

use crate::stored::serde_class;
use crate::traits::{Evaluation, EvaluationError, Modifier, OBJECT_SPACE_MODIFIER};

/// The XForm modifier: transforms the mesh inside its stack. A mirror keeps faces pointing outward.
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
///
/// let flatten = maxkit_scene::XForm::new(Matrix3::from_scale(Point3::new(1.0, 1.0, 0.1)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct XForm {
    /// The transform, in the object's space.
    pub matrix: Matrix3,
}

impl XForm {
    /// A modifier that applies this transform.
    pub fn new(matrix: Matrix3) -> Self {
        Self { matrix }
    }
}

impl Modifier for XForm {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(mesh.transform(self.matrix)?)
    }
}

serde_class!(XForm: Modifier, 0x0021, "XForm", OBJECT_SPACE_MODIFIER);
