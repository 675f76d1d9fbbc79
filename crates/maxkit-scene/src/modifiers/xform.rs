use maxkit_geometry::deform::{Space, deform};
use maxkit_geometry::shapes::Shape;
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_refgraph::{ChunkReader, ChunkWriter, Class, PayloadError, Tag};
use serde::{Deserialize, Serialize};

use super::common::{from_context, move_control_points};
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, FirstRelease, Modifier, ShapeOutcome};

/// The matrix, where the first release reads it.
const MATRIX: Tag = Tag(0);

/// The XForm modifier: transforms the mesh inside its stack. A mirror keeps faces pointing outward.
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
///
/// let flatten = maxkit_scene::XForm::new(Matrix3::from_scale(Point3::new(1.0, 1.0, 0.1)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Class)]
#[class(
    id = (0x6d6b_6974, 0x0021),
    super_id = MODIFIER,
    offers(dyn Modifier, dyn FirstRelease),
    save_extra = Self::save_matrix,
    migrate = Self::load_matrix
)]
#[non_exhaustive]
pub struct XForm {
    /// The transform, in the object's space or that of the modifier's context.
    #[param(id = 1)]
    pub matrix: Matrix3,
    /// Whether it works as a deformer, as in 3ds Max: only the selection moves, and a mirror turns
    /// the mesh inside out. A scene stores this, but the struct's own serde form does not.
    #[param(id = 2)]
    #[serde(skip)]
    pub deforms: bool,
}

impl XForm {
    /// A modifier that applies this transform.
    pub fn new(matrix: Matrix3) -> Self {
        Self {
            matrix,
            deforms: false,
        }
    }

    fn save_matrix(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(MATRIX, &self.matrix)
    }

    fn load_matrix(&mut self, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
        self.matrix = input.value(MATRIX)?;
        Ok(())
    }
}

impl Modifier for XForm {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let matrix = match evaluation.context().transform {
            Matrix3::IDENTITY => self.matrix,
            context => context * self.matrix * from_context(evaluation)?,
        };
        if !self.deforms {
            return Ok(mesh.transform(matrix)?);
        }
        let space = Space::new(Matrix3::IDENTITY, Box3::EMPTY);
        Ok(deform(mesh, &|point: Point3| point * matrix, &space)?)
    }

    fn modify_shape(
        &self,
        shape: &mut Shape,
        evaluation: &Evaluation<'_>,
    ) -> Result<ShapeOutcome, EvaluationError> {
        move_control_points(self, shape, evaluation)
    }
}

impl FirstRelease for XForm {
    fn is_understood(&self) -> bool {
        !self.deforms
    }
}
