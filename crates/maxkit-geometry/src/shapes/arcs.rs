//! Circles, ellipses and parts of circles.

use std::f64::consts::{FRAC_PI_2, TAU};

use maxkit_math::Point3;

use super::spline::{Knot, KnotKind, Spline};
use crate::surface::around;

/// The length of the handles of a quarter circle of radius 1, as 3ds Max has it.
pub(super) const CIRCLE_HANDLE: f32 = 0.551_786_2;

/// A knot of a circle whose knots are `step` radians apart.
pub(super) fn round_knot(radius: f32, angle: f64, step: f64) -> Knot {
    let handle = radius * (4.0 / 3.0 * libm::tan(step / 4.0)) as f32;
    Knot::smooth(
        around(radius, angle, 0.0),
        around(handle, angle + FRAC_PI_2, 0.0),
    )
}

impl Spline {
    /// A circle of four knots about the origin, in Z = 0, starting on +X.
    pub fn circle(radius: f32) -> Self {
        Self::ellipse(2.0 * radius, 2.0 * radius)
    }

    /// A [circle](Self::circle) that is stretched to `length` along Y and `width` along X.
    pub fn ellipse(length: f32, width: f32) -> Self {
        let (x, y) = (
            Point3::X * width.abs() / 2.0,
            Point3::Y * length.abs() / 2.0,
        );
        let knots = [(x, y), (y, -x), (-x, -y), (-y, x)];
        let knots = knots.map(|(point, along)| Knot::smooth(point, along * CIRCLE_HANDLE));
        Self {
            knots: knots.to_vec(),
            closed: true,
        }
    }
}

/// A part of a circle about the origin, in Z = 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arc {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// Where it starts, in radians from +X.
    pub from: f32,
    /// Where it ends, going anticlockwise.
    pub to: f32,
    /// Whether two straight segments close it through the origin.
    pub pie: bool,
    /// Whether its knots run from the end to the start.
    pub reverse: bool,
}

impl Arc {
    /// An open arc.
    pub const fn new(radius: f32, from: f32, to: f32) -> Self {
        Self {
            radius,
            from,
            to,
            pie: false,
            reverse: false,
        }
    }

    /// The arc as four knots, and a fifth for a pie.
    pub fn spline(&self) -> Spline {
        let (mut from, mut to) = (f64::from(self.from), f64::from(self.to));
        if to < from {
            to += TAU;
        }
        if self.reverse {
            (from, to) = (to, from);
        }
        let step = (to - from) / 3.0;
        let knot = |index: u8| round_knot(self.radius.abs(), from + step * f64::from(index), step);
        let mut spline = Spline {
            knots: (0..4).map(knot).collect(),
            closed: self.pie,
        };
        if self.pie {
            spline.knots.push(Knot::corner(Point3::ZERO));
            for (segment, end) in [(3, 3), (4, 0)] {
                spline.straighten(segment);
                spline.knots[end].kind = KnotKind::Corner;
            }
        }
        spline
    }
}
