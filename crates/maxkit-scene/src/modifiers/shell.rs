use maxkit_geometry::reshape::{self, RimSmoothing};
use maxkit_mesh::{MaterialId, Mesh, SmoothingGroups};
use maxkit_refgraph::Class;

use super::common::replace;
use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// Gives a surface a thickness: an outer and an inner copy, and a rim along its open edges.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x030d), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Shell {
    /// How far the inner surface lies behind the mesh.
    #[param(id = 0, length)]
    pub inner_amount: f32,
    /// How far the outer surface lies in front of it.
    #[param(id = 1, length)]
    pub outer_amount: f32,
    /// The number of bands across the rim.
    #[param(id = 2, range = 1..=1000)]
    pub segments: u32,
    /// Whether corners move further, so that the walls keep their thickness there.
    #[param(id = 3)]
    pub straightens_corners: bool,
    /// The parts of the rim that meet at less than this angle are shaded smoothly.
    #[param(id = 4, angle, range = 0.0..)]
    pub smoothing_angle: f32,
    /// The smoothing groups of the rim, in place of those that the angle gives.
    #[field(id = 5)]
    pub rim_smoothing: Option<SmoothingGroups>,
    /// The material of the outer surface, in place of the mesh's own.
    #[field(id = 6)]
    pub outer_material: Option<MaterialId>,
    /// The material of the inner surface, in place of the mesh's own.
    #[field(id = 7)]
    pub inner_material: Option<MaterialId>,
    /// The material of the rim, in place of that of the face beside it.
    #[field(id = 8)]
    pub rim_material: Option<MaterialId>,
}

/// One unit outward.
impl Default for Shell {
    fn default() -> Self {
        Self {
            inner_amount: 0.0,
            outer_amount: 1.0,
            segments: 1,
            straightens_corners: false,
            smoothing_angle: std::f32::consts::FRAC_PI_4,
            rim_smoothing: None,
            outer_material: None,
            inner_material: None,
            rim_material: None,
        }
    }
}

impl Modifier for Shell {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let mut settings = reshape::Shell::new(self.inner_amount, self.outer_amount);
        settings.segments = self.segments;
        settings.straightens_corners = self.straightens_corners;
        let by_angle = RimSmoothing::UpTo(self.smoothing_angle);
        settings.rim_smoothing = self.rim_smoothing.map_or(by_angle, RimSmoothing::Groups);
        settings.outer_material = self.outer_material;
        settings.inner_material = self.inner_material;
        settings.rim_material = self.rim_material;
        replace(mesh, reshape::shell(mesh, &settings)?, evaluation);
        Ok(())
    }

    /// It reckons with an open edge for every second face, which is more than most meshes have.
    fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_mul(2 + u64::from(self.segments))
    }
}
