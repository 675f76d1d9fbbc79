//! The projections in `f32`, for one point or a block of them.

use super::{
    angle::{elevation, longitude},
    facing::Facing,
};
use crate::{float::MOST_SQUARE, simd::Lanes};

/// Within this distance of the axis of mapping space, a point counts as on it, as in 3ds Max.
pub(super) const AXIS_RADIUS: f32 = 1e-6;

/// One projection. Each is a type, so that each gets a loop of its own.
pub(super) trait Formula {
    const READS_NORMAL: bool = false;
    /// An arc tangent that waits for a root is so long a chain that it pays to work on more points
    /// than the registers hold.
    const HAS_ELEVATION: bool = false;

    /// The untiled coordinates of a point in mapping space, and whether they are sound. Where they
    /// are not, the point must be mapped in `f64`.
    fn project<L: Lanes>(point: [L; 3], facing: Facing<L>) -> ([L; 3], L::Mask);
}

pub(super) struct Plane;
pub(super) struct Cylinder;
pub(super) struct CappedCylinder;
pub(super) struct Sphere;
pub(super) struct Ball;
pub(super) struct Cube;
pub(super) struct Solid;

impl Formula for Plane {
    #[inline(always)]
    fn project<L: Lanes>([x, y, z]: [L; 3], _: Facing<L>) -> ([L; 3], L::Mask) {
        ([unit(x), unit(y), z + 0.5], is_finite([x, y, z]))
    }
}

impl Formula for Cylinder {
    #[inline(always)]
    fn project<L: Lanes>([x, y, z]: [L; 3], _: Facing<L>) -> ([L; 3], L::Mask) {
        let (radius_squared, _, is_sound) = squares([x, y, z]);
        ([longitude(x, y), z + 0.5, radius_squared.root()], is_sound)
    }
}

impl Formula for CappedCylinder {
    const READS_NORMAL: bool = true;

    #[inline(always)]
    fn project<L: Lanes>([x, y, z]: [L; 3], facing: Facing<L>) -> ([L; 3], L::Mask) {
        let ([u, v, w], is_sound) = Cylinder::project([x, y, z], facing);
        let is_end = facing.is_z;
        (
            [
                L::choose(is_end, unit(x), u),
                L::choose(is_end, unit(y), v),
                L::choose(is_end, z * 0.5, w),
            ],
            is_sound,
        )
    }
}

impl Formula for Sphere {
    const HAS_ELEVATION: bool = true;

    #[inline(always)]
    fn project<L: Lanes>([x, y, z]: [L; 3], _: Facing<L>) -> ([L; 3], L::Mask) {
        let (radius_squared, length_squared, is_sound) = squares([x, y, z]);
        // The longitude is worked out while the roots, which are slow, are under way.
        let radius = radius_squared.root();
        let u = longitude(x, y);
        let length = length_squared.root();
        let latitude = elevation(radius, z);
        ([u, latitude + latitude + 0.5, length], is_sound)
    }
}

impl Formula for Ball {
    const HAS_ELEVATION: bool = true;

    #[inline(always)]
    fn project<L: Lanes>([x, y, z]: [L; 3], _: Facing<L>) -> ([L; 3], L::Mask) {
        let (radius_squared, length_squared, is_sound) = squares([x, y, z]);
        let radius = radius_squared.root();
        // The reciprocal need not wait for the angle, as a division would.
        let reach = (x.fill(0.25) - elevation(radius, z)) * (x.fill(1.0) / radius);
        (
            [reach * x + 0.5, reach * y + 0.5, length_squared.root()],
            is_sound,
        )
    }
}

impl Formula for Cube {
    const READS_NORMAL: bool = true;

    #[inline(always)]
    fn project<L: Lanes>([x, y, z]: [L; 3], facing: Facing<L>) -> ([L; 3], L::Mask) {
        let u = facing.pick([y, -x, x]).times_sign(facing.sign);
        let v = L::choose(facing.is_z, y, z);
        (
            [unit(u), unit(v), unit(facing.pick([x, y, z]))],
            is_finite([x, y, z]),
        )
    }
}

impl Formula for Solid {
    #[inline(always)]
    fn project<L: Lanes>(point: [L; 3], _: Facing<L>) -> ([L; 3], L::Mask) {
        (point, is_finite(point))
    }
}

/// From -1..1 to 0..1.
#[inline(always)]
fn unit<L: Lanes>(coordinate: L) -> L {
    coordinate * 0.5 + 0.5
}

#[inline(always)]
fn is_finite<L: Lanes>([x, y, z]: [L; 3]) -> L::Mask {
    (x + y + z).magnitude().less(x.fill(f32::INFINITY))
}

/// The squared distances from the Z axis and from the origin, and whether the point is neither on
/// the axis nor enormously far.
#[inline(always)]
fn squares<L: Lanes>([x, y, z]: [L; 3]) -> (L, L, L::Mask) {
    let from_axis = x * x + y * y;
    let from_origin = from_axis + z * z;
    let is_off_axis = x.fill(AXIS_RADIUS * AXIS_RADIUS).less(from_axis);
    let is_sound = is_off_axis & from_origin.less(x.fill(MOST_SQUARE));
    (from_axis, from_origin, is_sound)
}
