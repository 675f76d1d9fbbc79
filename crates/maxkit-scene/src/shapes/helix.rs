use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Helix, Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// A spiral around Z that starts on +X, at Z = 0. It has 40 straight segments in each turn.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0427), name = "Helix", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct HelixShape {
    /// The radius at the start.
    #[param(id = 0, length, range = 0.0..)]
    pub start_radius: f32,
    /// The radius at the end.
    #[param(id = 1, length, range = 0.0..)]
    pub end_radius: f32,
    /// The Z of the end.
    #[param(id = 2, length)]
    pub height: f32,
    /// How often it goes round.
    #[param(id = 3, range = 0.0..)]
    pub turns: f32,
    /// A negative one crowds the turns at the start, and a positive one at the end.
    #[param(id = 4, range = -1.0..=1.0)]
    pub bias: f32,
    /// Whether it goes anticlockwise, seen from +Z.
    #[param(id = 5)]
    pub anticlockwise: bool,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl HelixShape {
    /// An even, clockwise spiral.
    pub fn new(start_radius: f32, end_radius: f32, height: f32, turns: f32) -> Self {
        Self {
            start_radius,
            end_radius,
            height,
            turns,
            bias: 0.0,
            anticlockwise: false,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        self.helix().segment_count()
    }

    fn helix(&self) -> Helix {
        let mut helix = Helix::new(self.start_radius, self.height, self.turns);
        helix.end_radius = self.end_radius;
        (helix.bias, helix.anticlockwise) = (self.bias, self.anticlockwise);
        helix
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        Ok(vec![self.helix().spline()?])
    }
}

impl Default for HelixShape {
    fn default() -> Self {
        Self::new(25.0, 25.0, 25.0, 1.0)
    }
}

shape_class!(HelixShape);
