//! The deformers that work along an axis.

use maxkit_math::{Axis, Box3, Point3};

use super::apply::Deformer;
use super::axis::{AxisPoint, Limits};

/// Bends an axis into an arc.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bend {
    /// The turn over the length of the box, or between the limits, in radians.
    pub angle: f32,
    /// The way in which it bends, as an angle about the axis.
    pub direction: f32,
    /// The axis that is bent. It starts as Z, as in every deformer.
    pub axis: Axis,
    /// The part of the axis that is bent.
    pub limits: Option<Limits>,
}

impl Default for Bend {
    fn default() -> Self {
        Self {
            angle: 0.0,
            direction: 0.0,
            axis: Axis::Z,
            limits: None,
        }
    }
}

impl Deformer for Bend {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        let length = self
            .limits
            .unwrap_or(Limits::of(bounds, self.axis))
            .length();
        let Some(length) = length.filter(|_| self.angle.abs() >= 1e-4) else {
            return point;
        };
        let radius = length / f64::from(self.angle);
        AxisPoint::within(point, self.axis, self.direction, |at| {
            let height = at.height(self.limits);
            let (sin, cos) = libm::sincos(height / radius);
            let (arm, beyond) = (radius - at.x, at.z - height);
            AxisPoint {
                x: radius - arm * cos + beyond * sin,
                z: arm * sin + beyond * cos,
                ..at
            }
        })
    }
}

/// Widens or narrows a shape along an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Taper {
    /// How much wider it gets over the length of the box: 1 doubles it, and -1 makes a point.
    pub amount: f32,
    /// How much the sides bulge.
    pub curve: f32,
    /// The axis along which the width changes.
    pub axis: Axis,
    /// The widths that change.
    pub effect: TaperEffect,
    /// Whether it tapers in the same way on both sides of the origin.
    pub is_symmetric: bool,
    /// The part of the axis along which the width changes.
    pub limits: Option<Limits>,
}

/// Which of the two widths across its axis a [`Taper`] changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum TaperEffect {
    /// That along X, or along Z if X is the axis.
    First,
    /// That along Y, or along Z if Y is the axis.
    Second,
    /// Both.
    #[default]
    Both,
}

impl Default for Taper {
    fn default() -> Self {
        Self {
            amount: 0.0,
            curve: 0.0,
            axis: Axis::Z,
            effect: TaperEffect::Both,
            is_symmetric: false,
            limits: None,
        }
    }
}

impl Deformer for Taper {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        let Some(length) = Limits::of(bounds, self.axis).length() else {
            return point;
        };
        AxisPoint::within(point, self.axis, 0.0, |at| {
            let t = at.height(self.limits) / length;
            let t = if self.is_symmetric { t.abs() } else { t };
            let width = 1.0 + f64::from(self.amount) * t + f64::from(self.curve) * t * (1.0 - t);
            let (x, y) = match self.effect {
                TaperEffect::First => (at.x * width, at.y),
                TaperEffect::Second => (at.x, at.y * width),
                TaperEffect::Both => (at.x * width, at.y * width),
            };
            AxisPoint { x, y, ..at }
        })
    }
}

/// Twists a shape about an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Twist {
    /// The clockwise turn over the length of the box, in radians.
    pub angle: f32,
    /// From -1, which gathers the twist at the origin, to 1, which gathers it at the far end.
    pub bias: f32,
    /// The axis to twist about.
    pub axis: Axis,
    /// The part of the axis that is twisted.
    pub limits: Option<Limits>,
}

impl Default for Twist {
    fn default() -> Self {
        Self {
            angle: 0.0,
            bias: 0.0,
            axis: Axis::Z,
            limits: None,
        }
    }
}

impl Deformer for Twist {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        let Some(length) = Limits::of(bounds, self.axis).length() else {
            return point;
        };
        // A full bias would make the power 0 or infinite.
        let power = -libm::log2(0.5 - f64::from(self.bias.clamp(-0.999, 0.999)) / 2.0);
        AxisPoint::within(point, self.axis, 0.0, |at| {
            let t = at.height(self.limits) / length;
            at.turned(-f64::from(self.angle) * libm::pow(t.abs(), power).copysign(t))
        })
    }
}

/// Leans a shape to one side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Skew {
    /// How far it leans over the length of the box, or between the limits.
    pub amount: f32,
    /// The way in which it leans, as an angle about the axis.
    pub direction: f32,
    /// The axis that leans.
    pub axis: Axis,
    /// The part of the axis that leans.
    pub limits: Option<Limits>,
}

impl Default for Skew {
    fn default() -> Self {
        Self {
            amount: 0.0,
            direction: 0.0,
            axis: Axis::Z,
            limits: None,
        }
    }
}

impl Deformer for Skew {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        let Some(length) = self
            .limits
            .unwrap_or(Limits::of(bounds, self.axis))
            .length()
        else {
            return point;
        };
        AxisPoint::within(point, self.axis, self.direction, |at| AxisPoint {
            x: at.x + f64::from(self.amount) * at.height(self.limits) / length,
            ..at
        })
    }
}

/// Stretches a shape and gives it a waist, or squashes it and gives it a belly.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stretch {
    /// 1 doubles the length, and -1 halves it.
    pub stretch: f32,
    /// Strengthens the waist or the belly, or weakens it if negative.
    pub amplify: f32,
    /// The axis to stretch along.
    pub axis: Axis,
    /// The part of the axis that is stretched.
    pub limits: Option<Limits>,
}

impl Default for Stretch {
    fn default() -> Self {
        Self {
            stretch: 0.0,
            amplify: 0.0,
            axis: Axis::Z,
            limits: None,
        }
    }
}

impl Deformer for Stretch {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        let span = self.limits.unwrap_or(Limits::of(bounds, self.axis));
        let Some(length) = span.length() else {
            return point;
        };
        // 1 + x, and for a negative x the reciprocal of what -x gives.
        let factor = |x: f64| if x < 0.0 { 1.0 / (1.0 - x) } else { 1.0 + x };
        let stretch = f64::from(self.stretch);
        let waist = factor(-factor(self.amplify.into()) * stretch);
        AxisPoint::within(point, self.axis, 0.0, |at| {
            let height = at.height(self.limits);
            let t = (height - f64::from(span.from)) / length;
            let width = 1.0 + 4.0 * (waist - 1.0) * t * (1.0 - t);
            AxisPoint {
                x: at.x * width,
                y: at.y * width,
                z: at.z + (factor(stretch) - 1.0) * height,
            }
        })
    }
}
