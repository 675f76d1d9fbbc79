use maxkit_geometry::deform::{Falloff, soften_selection};
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Lets the selection fade out, so that the deformers above move the vertices around it too.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0712), name = "Soft Selection", super_id = MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct SoftSelection {
    /// The distance from the selection at which the effect ends.
    #[param(id = 0, length, range = 0.0..)]
    pub falloff: f32,
    /// Makes the top of the curve pointed if positive, and a crater if negative.
    #[param(id = 1)]
    pub pinch: f32,
    /// Makes the foot of the curve fuller if positive, and a valley if negative.
    #[param(id = 2)]
    pub bubble: f32,
}

impl SoftSelection {
    /// A bell over this distance.
    pub fn new(falloff: f32) -> Self {
        Self {
            falloff,
            pinch: 0.0,
            bubble: 0.0,
        }
    }
}

impl Default for SoftSelection {
    fn default() -> Self {
        Self::new(20.0)
    }
}

impl Modifier for SoftSelection {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut falloff = Falloff::new(self.falloff);
        (falloff.pinch, falloff.bubble) = (self.pinch, self.bubble);
        Ok(soften_selection(mesh, &falloff)?)
    }
}
