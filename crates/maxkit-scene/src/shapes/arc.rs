use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Arc, Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// A part of a circle about the origin, in Z = 0.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0424), name = "Arc", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct ArcShape {
    /// The radius.
    #[param(id = 0, length, range = 0.0..)]
    pub radius: f32,
    /// Where it starts, measured from +X.
    #[param(id = 1, angle)]
    pub from: f32,
    /// Where it ends, going anticlockwise.
    #[param(id = 2, angle)]
    pub to: f32,
    /// Whether two straight segments close it through the origin.
    #[param(id = 3)]
    pub pie: bool,
    /// Whether its knots run from the end to the start.
    #[param(id = 4)]
    pub reverse: bool,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl ArcShape {
    /// An open arc.
    pub fn new(radius: f32, from: f32, to: f32) -> Self {
        Self {
            radius,
            from,
            to,
            pie: false,
            reverse: false,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        5
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        let mut arc = Arc::new(self.radius, self.from, self.to);
        (arc.pie, arc.reverse) = (self.pie, self.reverse);
        Ok(vec![arc.spline()])
    }
}

impl Default for ArcShape {
    fn default() -> Self {
        Self::new(25.0, 0.0, std::f32::consts::PI)
    }
}

shape_class!(ArcShape);
