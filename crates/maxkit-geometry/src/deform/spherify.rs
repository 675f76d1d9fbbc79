use maxkit_math::{Box3, Point3};

use super::apply::Deformer;

/// Draws a shape towards the sphere about the centre of its box that is as wide as the box's
/// longest side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spherify {
    /// The part of the way that points go, from 0 to 1. It starts as 1.
    pub amount: f32,
}

impl Default for Spherify {
    fn default() -> Self {
        Self { amount: 1.0 }
    }
}

impl Deformer for Spherify {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        let (center, size) = (bounds.center(), bounds.size());
        let radius = size.x.max(size.y).max(size.z) / 2.0;
        match (point - center).try_normalize() {
            Some(outward) if !bounds.is_empty() => {
                point.lerp(center + outward * radius, self.amount)
            }
            _ => point,
        }
    }
}
