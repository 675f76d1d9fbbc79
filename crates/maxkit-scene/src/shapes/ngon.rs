use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, NGon, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// A regular polygon about the origin, in Z = 0, with a corner on +X.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0425), name = "NGon", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct NGonShape {
    /// The radius.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// The number of sides.
    #[param(id = 1, range = 3..)]
    pub sides: u32,
    /// Whether the radius reaches the corners, and not the middles of the sides.
    #[param(id = 2)]
    pub inscribed: bool,
    /// Whether it is a circle with a knot in place of each corner.
    #[param(id = 3)]
    pub circular: bool,
    /// The radius of its corners.
    #[param(id = 4, length, range = 0.0..)]
    pub corner_radius: f32,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl NGonShape {
    /// A polygon whose sharp corners are at the radius.
    pub fn new(radius: f32, sides: u32) -> Self {
        Self {
            radius,
            sides,
            inscribed: true,
            circular: false,
            corner_radius: 0.0,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        2 * u64::from(self.sides.max(3))
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        let mut ngon = NGon::new(self.radius, self.sides);
        (ngon.inscribed, ngon.circular) = (self.inscribed, self.circular);
        ngon.corner_radius = self.corner_radius;
        Ok(vec![ngon.spline()?])
    }
}

impl Default for NGonShape {
    fn default() -> Self {
        Self::new(25.0, 6)
    }
}

shape_class!(NGonShape);
