//! The projections in `f32`, written without branches so that a loop over them vectorises.

use super::map_type::Shape;
use crate::{
    axis::MainAxis,
    float::{is_moderate, sqrt},
    point::Point3,
};

/// A result that holds only if `is_sound`; otherwise it must be redone in `f64`.
#[derive(Clone, Copy)]
pub(super) struct Quick<T> {
    pub(super) value: T,
    pub(super) is_sound: bool,
}

/// The untiled coordinates of a point in mapping space.
#[inline(always)]
pub(super) fn project(shape: Shape, cap: bool, point: Point3, facing: Facing) -> Quick<Point3> {
    let Point3 { x, y, z } = point;
    let radius_squared = x * x + y * y;
    let length_squared = radius_squared + z * z;
    let is_finite = (x + y + z).abs() < f32::INFINITY;
    let is_off_axis = (radius_squared > 1e-30) & (length_squared < 1e30);
    let (value, is_sound) = match shape {
        Shape::Plane => (Point3::new(unit(x), unit(y), z + 0.5), is_finite),
        Shape::Cylinder => {
            let side = Point3::new(longitude(x, y), z + 0.5, sqrt(radius_squared));
            let end = Point3::new(unit(x), unit(y), z * 0.5);
            (choose(cap & facing.is_z(), end, side), is_off_axis)
        }
        Shape::Sphere => {
            let latitude = elevation(sqrt(radius_squared), z);
            let v = latitude + latitude + 0.5;
            (
                Point3::new(longitude(x, y), v, sqrt(length_squared)),
                is_off_axis,
            )
        }
        Shape::Ball => {
            let radius = sqrt(radius_squared);
            let reach = (0.25 - elevation(radius, z)) / radius;
            (
                Point3::new(reach * x + 0.5, reach * y + 0.5, sqrt(length_squared)),
                is_off_axis,
            )
        }
        Shape::Box => {
            let across = if facing.is_x { y } else { x };
            let u = if facing.is_negative ^ facing.is_y {
                -across
            } else {
                across
            };
            let v = if facing.is_z() { y } else { z };
            (
                Point3::new(unit(u), unit(v), unit(facing.pick(point))),
                is_finite,
            )
        }
        Shape::Face => (Point3::ZERO, true),
    };
    Quick { value, is_sound }
}

/// A [`MainAxis`] as flags, which become SIMD masks.
#[derive(Clone, Copy, Default)]
pub(super) struct Facing {
    is_x: bool,
    is_y: bool,
    is_negative: bool,
}

impl Facing {
    /// The side that a normal in mapping space is nearest to.
    #[inline(always)]
    pub(super) fn of(normal: Point3) -> Quick<Self> {
        let (x, y, z) = (normal.x.abs(), normal.y.abs(), normal.z.abs());
        let is_x = (x >= y) & (x >= z);
        let axis = Self {
            is_x,
            is_y: !is_x & (y >= z),
            is_negative: false,
        };
        Quick {
            value: Self {
                is_negative: axis.pick(normal) < 0.0,
                ..axis
            },
            is_sound: is_moderate(x + y + z),
        }
    }

    #[inline(always)]
    fn is_z(self) -> bool {
        !(self.is_x | self.is_y)
    }

    #[inline(always)]
    fn pick(self, point: Point3) -> f32 {
        let other = if self.is_y { point.y } else { point.z };
        if self.is_x { point.x } else { other }
    }
}

impl From<MainAxis> for Facing {
    #[inline]
    fn from(side: MainAxis) -> Self {
        Self {
            is_x: matches!(side, MainAxis::PosX | MainAxis::NegX),
            is_y: matches!(side, MainAxis::PosY | MainAxis::NegY),
            is_negative: side.is_negative(),
        }
    }
}

impl From<Facing> for MainAxis {
    #[inline]
    fn from(facing: Facing) -> Self {
        match (facing.is_x, facing.is_y, facing.is_negative) {
            (true, _, false) => Self::PosX,
            (true, _, true) => Self::NegX,
            (_, true, false) => Self::PosY,
            (_, true, true) => Self::NegY,
            (_, _, false) => Self::PosZ,
            (_, _, true) => Self::NegZ,
        }
    }
}

#[inline(always)]
fn choose(condition: bool, a: Point3, b: Point3) -> Point3 {
    Point3 {
        x: if condition { a.x } else { b.x },
        y: if condition { a.y } else { b.y },
        z: if condition { a.z } else { b.z },
    }
}

/// From -1..1 to 0..1.
#[inline(always)]
fn unit(coordinate: f32) -> f32 {
    coordinate * 0.5 + 0.5
}

/// atan2(y, x) in turns, plus ½.
#[inline(always)]
fn longitude(x: f32, y: f32) -> f32 {
    (0.25 - elevation(y.abs(), x)).copysign(y) + 0.5
}

/// atan2(rise, run) in turns, for a `run` that is not negative.
///
/// Measuring from the diagonal keeps the tangent within ±1 without a comparison.
#[inline(always)]
fn elevation(run: f32, rise: f32) -> f32 {
    (atan_turns((rise.abs() - run) / (rise.abs() + run)) + 0.125).copysign(rise)
}

/// A minimax fit of atan(t) / 2π on -1..1, within 5e-8. It is exactly ⅛ at 1, so that points on
/// an axis get exact coordinates. The terms are paired to shorten the chain of dependent steps.
#[inline(always)]
fn atan_turns(t: f32) -> f32 {
    const C: [f32; 7] = [
        1.591_542_8e-1,
        -5.302_502_6e-2,
        3.151_395_5e-2,
        -2.101_824_4e-2,
        1.259_215_1e-2,
        -5.277_495e-3,
        1.060_374_3e-3,
    ];
    let t2 = t * t;
    let t4 = t2 * t2;
    let low = (C[0] + C[1] * t2) + (C[2] + C[3] * t2) * t4;
    let high = (C[4] + C[5] * t2) + C[6] * t4;
    (low + high * (t4 * t4)) * t
}
