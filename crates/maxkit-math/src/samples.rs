//! Inputs for the tests that force an instruction set.

use std::vec::Vec;

use crate::{matrix3::Matrix3, point::Point3};

/// Points spread irregularly through the cube from -1 to 1.
pub(crate) fn scattered(count: u16) -> Vec<Point3> {
    let point = |i: u16| [12.9898, 78.233, 37.719].map(|rate| libm::sinf(f32::from(i + 1) * rate));
    (0..count).map(|i| point(i).into()).collect()
}

/// A transform with no zero in it.
pub(crate) fn tilted() -> Matrix3 {
    Matrix3::from_yaw_pitch_roll(0.3, -1.1, 2.0)
        .scale(Point3::new(0.7, 3.0, -1.2))
        .translate(Point3::new(0.1, -0.2, 0.3))
}

pub(crate) fn bits(points: &[Point3]) -> &[[u32; 3]] {
    bytemuck::cast_slice(points)
}
