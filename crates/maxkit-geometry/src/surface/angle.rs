//! Steps along a length and round a circle, the same on every system.

use std::f64::consts::TAU;

use maxkit_math::Point3;

pub(crate) fn fraction(step: u32, steps: u32) -> f32 {
    (f64::from(step) / f64::from(steps)) as f32
}

/// A part of a full turn, in radians.
pub(crate) fn turn(step: u32, steps: u32) -> f64 {
    TAU * f64::from(step) / f64::from(steps)
}

/// The point at `angle` from +X on a circle about the Z axis.
pub(crate) fn around(radius: f32, angle: f64, z: f32) -> Point3 {
    let (sin, cos) = libm::sincos(angle);
    Point3::new(radius * cos as f32, radius * sin as f32, z)
}
