//! The modifiers that move vertices by what lies around them.

use maxkit_geometry::deform;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Evens the selection out, by moving each vertex towards its neighbours.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0307), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Relax {
    /// The part of the way that a vertex goes in one iteration.
    #[param(id = 0, range = -1.0..=1.0)]
    pub amount: f32,
    /// How often the vertices move.
    #[param(id = 1)]
    pub iterations: u32,
    /// Whether the vertices of open edges stay.
    #[param(id = 2)]
    pub keeps_borders: bool,
    /// Whether the vertices stay at which the surface bulges.
    #[param(id = 3)]
    pub keeps_outer_corners: bool,
}

impl Default for Relax {
    fn default() -> Self {
        let deform::Relax {
            amount,
            iterations,
            keeps_borders,
            keeps_outer_corners,
            ..
        } = deform::Relax::default();
        Self {
            amount,
            iterations,
            keeps_borders,
            keeps_outer_corners,
        }
    }
}

impl Modifier for Relax {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut settings = deform::Relax::default();
        settings.amount = self.amount;
        settings.iterations = self.iterations;
        settings.keeps_borders = self.keeps_borders;
        settings.keeps_outer_corners = self.keeps_outer_corners;
        Ok(deform::relax(mesh, &settings)?)
    }
}

/// Moves the selected vertices along their normals.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0308), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Push {
    /// How far they move outward.
    #[param(id = 0, length)]
    pub distance: f32,
}

impl Modifier for Push {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        Ok(deform::push(mesh, self.distance)?)
    }
}
