use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// An ellipse about the origin, in Z = 0.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0421), name = "Ellipse", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct EllipseShape {
    /// The size along Y.
    #[param(id = 0, length, range = 0.0..)]
    pub length: f32,
    /// The size along X.
    #[param(id = 1, length, range = 0.0..)]
    pub width: f32,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl EllipseShape {
    /// An ellipse with no thickness.
    pub fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        4
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        Ok(vec![Spline::ellipse(self.length, self.width)])
    }
}

impl Default for EllipseShape {
    fn default() -> Self {
        Self::new(25.0, 35.0)
    }
}

shape_class!(EllipseShape);
