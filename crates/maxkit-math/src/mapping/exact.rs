//! The projections in `f64`, for the points that the `f32` formulas cannot take: those on the
//! axis, and those so far that a square leaves the range of `f32`.

use core::f64::consts::{PI, TAU};

use super::{formula::AXIS_RADIUS, map_type::Shape, mapper::UvwMapper};
use crate::{
    axis::{Axis, MainAxis},
    matrix3::Matrix3,
    point::Point3,
    wide,
};

/// The untiled coordinates of `point` on a face that looks towards `side`.
#[cold]
pub(super) fn project(mapper: &UvwMapper, point: Point3, side: MainAxis) -> Point3 {
    let [x, y, z] = wide::transform(&mapper.matrix().rows(), point);
    let (radius, length) = (libm::sqrt(x * x + y * y), wide::length([x, y, z]));
    let (cos, sin) = if radius < AXIS_RADIUS.into() {
        (1.0, 0.0)
    } else {
        (x / radius, y / radius)
    };
    let around = || libm::atan2(sin, cos) / TAU + 0.5;
    let elevation = || match length < AXIS_RADIUS.into() {
        true => 0.0,
        false => libm::atan2(z, radius),
    };
    let unit = |c: f64| (c + 1.0) / 2.0;
    wide::narrow_finite(match mapper.map_type().shape() {
        Shape::Plane => [unit(x), unit(y), z + 0.5],
        Shape::Cylinder if mapper.cap() && side.axis() == Axis::Z => [unit(x), unit(y), z / 2.0],
        Shape::Cylinder => [around(), z + 0.5, radius],
        Shape::Sphere => [around(), elevation() / PI + 0.5, length],
        Shape::Ball => {
            let reach = 0.25 - elevation() / TAU;
            [0.5 + reach * cos, 0.5 + reach * sin, length]
        }
        Shape::Box => match side {
            MainAxis::PosX => [y, z, x],
            MainAxis::PosY => [-x, z, y],
            MainAxis::PosZ => [x, y, z],
            MainAxis::NegX => [-y, z, x],
            MainAxis::NegY => [x, z, y],
            MainAxis::NegZ => [-x, y, z],
        }
        .map(unit),
        Shape::Face => [0.0; 3],
        Shape::Xyz => [x, y, z],
    })
}

/// The direction of `point * matrix` at length 1, or zero.
#[cold]
pub(super) fn direction(matrix: &Matrix3, point: Point3) -> Point3 {
    wide::unit(wide::transform(&matrix.rows(), point)).map_or(Point3::ZERO, wide::narrow)
}
