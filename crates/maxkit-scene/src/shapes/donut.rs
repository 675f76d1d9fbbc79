use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// Two circles about the origin, in Z = 0. The smaller is a hole in the larger.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0422), name = "Donut", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct DonutShape {
    /// The radius of the first circle.
    #[param(id = 0, length, range = 0.0..)]
    pub outer_radius: f32,
    /// The radius of the second circle.
    #[param(id = 1, length, range = 0.0..)]
    pub inner_radius: f32,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl DonutShape {
    /// Two circles with no thickness.
    pub fn new(outer_radius: f32, inner_radius: f32) -> Self {
        Self {
            outer_radius,
            inner_radius,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        8
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        Ok([self.outer_radius, self.inner_radius]
            .map(Spline::circle)
            .to_vec())
    }
}

impl Default for DonutShape {
    fn default() -> Self {
        Self::new(35.0, 25.0)
    }
}

shape_class!(DonutShape);
