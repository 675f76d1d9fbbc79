use maxkit_geometry::GeometryError;
use maxkit_geometry::shapes::{Interpolation, Spline, Thickness};
use maxkit_refgraph::Class;

use super::shape::shape_class;
use crate::families::SHAPE;
use crate::traits::Object;

/// Splines that are stored knot by knot.
#[doc(alias = "Line")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0428), name = "Editable Spline", super_id = SHAPE, offers(dyn Object))]
#[class(parameters(Self::STEPS, Self::THICKNESS, Self::THICKNESS_SIDES))]
#[non_exhaustive]
pub struct SplineShape {
    /// The splines.
    #[field(id = 0)]
    pub splines: Vec<Spline>,
    /// How finely it is cut into straight pieces.
    #[field(id = 100)]
    pub interpolation: Interpolation,
    /// The section that makes a solid of it. Without one it has no faces.
    #[field(id = 101)]
    pub thickness: Option<Thickness>,
}

impl SplineShape {
    /// These splines, with no thickness.
    pub fn new(splines: Vec<Spline>) -> Self {
        Self {
            splines,
            interpolation: Interpolation::default(),
            thickness: None,
        }
    }

    fn knot_count(&self) -> u64 {
        self.splines
            .iter()
            .map(|spline| spline.knots.len() as u64)
            .sum()
    }

    fn splines(&self) -> Result<Vec<Spline>, GeometryError> {
        Ok(self.splines.clone())
    }
}

impl Default for SplineShape {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

shape_class!(SplineShape);
