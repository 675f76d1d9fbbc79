use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::CAMERA;
use crate::traits::Object;

/// A camera whose rays are parallel. It looks along its object's -Z, with +Y up.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0621), name = "Orthographic Camera", super_id = CAMERA)]
#[class(offers(dyn Object))]
#[non_exhaustive]
pub struct OrthographicCamera {
    /// The camera's own name, which may be empty. Its node has another.
    #[param(id = 0)]
    pub name: String,
    /// How far the view reaches to each side.
    #[param(id = 1, length)]
    pub half_width: f32,
    /// How far the view reaches up and down.
    #[param(id = 2, length)]
    pub half_height: f32,
    /// Nothing nearer than this is seen.
    #[param(id = 3, length, range = 0.0..)]
    pub near: f32,
    /// Nothing farther than this is seen.
    #[param(id = 4, length, range = 0.0..)]
    pub far: f32,
}

impl OrthographicCamera {
    /// A camera that sees so far to each side, and so far up and down.
    pub fn new(half_width: f32, half_height: f32) -> Self {
        Self {
            name: String::new(),
            half_width,
            half_height,
            near: 0.0,
            far: 1000.0,
        }
    }
}

impl Default for OrthographicCamera {
    fn default() -> Self {
        Self::new(1.0, 1.0)
    }
}

impl Object for OrthographicCamera {
    fn mesh(&self, _: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        Ok(None)
    }
}
