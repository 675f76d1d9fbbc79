//! What the deformers that work along an axis share.

use maxkit_math::{Axis, Box3, Point3};

/// The stretch of its axis that a deformer works on. What lies beyond is carried along rigidly.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Limits {
    /// Where the effect begins.
    pub from: f32,
    /// Where it ends.
    pub to: f32,
}

/// A point in a frame whose Z is the deformer's axis, in `f64` for the sake of long radii.
#[derive(Clone, Copy)]
pub(super) struct AxisPoint {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) z: f64,
}

impl AxisPoint {
    /// Applies `change` with `axis` turned on to Z, and then turned about Z by `direction`.
    pub(super) fn within(
        point: Point3,
        axis: Axis,
        direction: f32,
        change: impl FnOnce(Self) -> Self,
    ) -> Point3 {
        let [x, y, z] = point.to_array().map(f64::from);
        let [x, y, z] = match axis {
            Axis::X => [-z, y, x],
            Axis::Y => [x, -z, y],
            Axis::Z => [x, y, z],
        };
        let direction = f64::from(direction);
        let Self { x, y, z } = change(Self { x, y, z }.turned(direction)).turned(-direction);
        let back = match axis {
            Axis::X => [z, y, -x],
            Axis::Y => [x, z, -y],
            Axis::Z => [x, y, z],
        };
        back.map(|coordinate| coordinate as f32).into()
    }

    /// Turned anticlockwise about Z.
    #[inline]
    pub(super) fn turned(self, angle: f64) -> Self {
        // Most deformers have no direction, and would pay for two calls at each point.
        let (sin, cos) = if angle == 0.0 {
            (angle, 1.0)
        } else {
            libm::sincos(angle)
        };
        Self {
            x: self.x * cos - self.y * sin,
            y: self.x * sin + self.y * cos,
            ..self
        }
    }

    /// Z, held within the limits.
    pub(super) fn height(self, limits: Option<Limits>) -> f64 {
        limits.map_or(self.z, |Limits { from, to }| {
            self.z.min(to.into()).max(from.into())
        })
    }
}

impl Limits {
    /// The ends of a box along an axis. An empty box has no length.
    pub(super) fn of(bounds: Box3, axis: Axis) -> Self {
        if bounds.is_empty() {
            return Self::default();
        }
        Self {
            from: bounds.min[axis as usize],
            to: bounds.max[axis as usize],
        }
    }

    /// The length, unless it is zero.
    pub(super) fn length(self) -> Option<f64> {
        Some(f64::from(self.to) - f64::from(self.from)).filter(|&length| length != 0.0)
    }
}
