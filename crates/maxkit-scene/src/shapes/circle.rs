use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// A circle about the origin, in Z = 0.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0420), name = "Circle", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct CircleShape {
    /// The radius.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl CircleShape {
    /// A circle with no thickness.
    pub fn new(radius: f32) -> Self {
        Self {
            radius,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        4
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        Ok(vec![Spline::circle(self.radius)])
    }
}

impl Default for CircleShape {
    fn default() -> Self {
        Self::new(25.0)
    }
}

shape_class!(CircleShape);
