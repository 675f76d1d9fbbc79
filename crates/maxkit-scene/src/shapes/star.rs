use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, Spline, Star, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// A star about the origin, in Z = 0. Its corners take turns between two radii.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0426), name = "Star", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct StarShape {
    /// The radius of every second corner.
    #[param(id = 0, length, range = 0.0..)]
    pub outer_radius: f32,
    /// The radius of the other corners, the first of which is on +X.
    #[param(id = 1, length, range = 0.0..)]
    pub inner_radius: f32,
    /// The number of points.
    #[param(id = 2, range = 3..)]
    pub points: u32,
    /// How far the inner corners are turned.
    #[param(id = 3, angle)]
    pub distortion: f32,
    /// How far the outer corners are cut back and rounded.
    #[param(id = 4, length, range = 0.0..)]
    pub outer_fillet: f32,
    /// How far the inner corners are cut back and rounded.
    #[param(id = 5, length, range = 0.0..)]
    pub inner_fillet: f32,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl StarShape {
    /// An even star with sharp corners.
    pub fn new(outer_radius: f32, inner_radius: f32, points: u32) -> Self {
        Self {
            outer_radius,
            inner_radius,
            points,
            distortion: 0.0,
            outer_fillet: 0.0,
            inner_fillet: 0.0,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        4 * u64::from(self.points.max(3))
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        let mut star = Star::new(self.outer_radius, self.inner_radius, self.points);
        star.distortion = self.distortion;
        (star.outer_fillet, star.inner_fillet) = (self.outer_fillet, self.inner_fillet);
        Ok(vec![star.spline()?])
    }
}

impl Default for StarShape {
    fn default() -> Self {
        Self::new(25.0, 15.0, 6)
    }
}

shape_class!(StarShape);
