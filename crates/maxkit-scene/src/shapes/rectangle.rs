use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// A rectangle about the origin, in Z = 0.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0423), name = "Rectangle", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct RectangleShape {
    /// The size along Y.
    #[param(id = 0, length, range = 0.0..)]
    pub length: f32,
    /// The size along X.
    #[param(id = 1, length, range = 0.0..)]
    pub width: f32,
    /// The radius of its corners.
    #[param(id = 2, length, range = 0.0..)]
    pub corner_radius: f32,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl RectangleShape {
    /// A rectangle with sharp corners.
    pub fn new(length: f32, width: f32) -> Self {
        Self {
            length,
            width,
            corner_radius: 0.0,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        8
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        Ok(vec![Spline::rectangle(
            self.length,
            self.width,
            self.corner_radius,
        )])
    }
}

impl Default for RectangleShape {
    fn default() -> Self {
        Self::new(25.0, 25.0)
    }
}

shape_class!(RectangleShape);
