//! The projections in `f32`, for one point or a block of them.

use super::{facing::Facing, map_type::Shape, mapper::UvwMapper};
use crate::{
    float::{LEAST_SQUARE, MOST_SQUARE},
    simd::Lanes,
};

/// The untiled coordinates of a point in mapping space, and whether they are sound. Where they
/// are not, the point must be mapped in `f64`. `cap` matters to a cylinder only.
#[inline(always)]
pub(super) fn project<L: Lanes>(
    shape: Shape,
    cap: bool,
    point: [L; 3],
    facing: Facing<L>,
) -> ([L; 3], L::Mask) {
    let [x, y, z] = point;
    let radius_squared = x * x + y * y;
    let length_squared = radius_squared + z * z;
    let is_finite = (x + y + z).magnitude().less(x.fill(f32::INFINITY));
    let is_off_axis =
        x.fill(LEAST_SQUARE).less(radius_squared) & length_squared.less(x.fill(MOST_SQUARE));
    match shape {
        Shape::Plane => ([unit(x), unit(y), z + 0.5], is_finite),
        Shape::Cylinder => {
            let [u, v, w] = [longitude(x, y), z + 0.5, radius_squared.root()];
            if !cap {
                return ([u, v, w], is_off_axis);
            }
            let is_end = facing.is_z;
            (
                [
                    L::choose(is_end, unit(x), u),
                    L::choose(is_end, unit(y), v),
                    L::choose(is_end, z * 0.5, w),
                ],
                is_off_axis,
            )
        }
        Shape::Sphere => {
            let latitude = elevation(radius_squared.root(), z);
            (
                [
                    longitude(x, y),
                    latitude + latitude + 0.5,
                    length_squared.root(),
                ],
                is_off_axis,
            )
        }
        Shape::Ball => {
            let radius = radius_squared.root();
            let reach = (x.fill(0.25) - elevation(radius, z)) / radius;
            (
                [reach * x + 0.5, reach * y + 0.5, length_squared.root()],
                is_off_axis,
            )
        }
        Shape::Box => {
            let u = facing.pick([y, -x, x]).times_sign(facing.sign);
            let v = L::choose(facing.is_z, y, z);
            ([unit(u), unit(v), unit(facing.pick(point))], is_finite)
        }
        Shape::Face => ([x.fill(0.0); 3], is_finite),
    }
}

/// A mapper's flips and tiles, ready to apply without a branch.
#[derive(Clone, Copy)]
pub(super) struct Tiling([AxisTiling; 3]);

/// (start ± t) · tile. Without a flip, `start` is -0, which changes nothing when added.
#[derive(Clone, Copy)]
struct AxisTiling {
    sign: f32,
    start: f32,
    tile: f32,
}

impl Tiling {
    #[inline(always)]
    pub(super) fn of(mapper: &UvwMapper) -> Self {
        let (flip, tile) = (mapper.flip(), mapper.tile());
        let axis = |flipped: bool, tile: f32| {
            let (sign, start) = if flipped { (-1.0, 1.0) } else { (1.0, -0.0) };
            AxisTiling { sign, start, tile }
        };
        Self([
            axis(flip.u, tile.x),
            axis(flip.v, tile.y),
            axis(flip.w, tile.z),
        ])
    }

    #[inline(always)]
    pub(super) fn apply<L: Lanes>(&self, [u, v, w]: [L; 3]) -> [L; 3] {
        [self.0[0].apply(u), self.0[1].apply(v), self.0[2].apply(w)]
    }
}

impl AxisTiling {
    #[inline(always)]
    fn apply<L: Lanes>(self, t: L) -> L {
        (t.times_sign(t.fill(self.sign)) + self.start) * self.tile
    }
}

/// From -1..1 to 0..1.
#[inline(always)]
fn unit<L: Lanes>(coordinate: L) -> L {
    coordinate * 0.5 + 0.5
}

/// atan2(y, x) in turns, plus ½.
#[inline(always)]
fn longitude<L: Lanes>(x: L, y: L) -> L {
    (x.fill(0.25) - elevation(y.magnitude(), x)).times_sign(y) + 0.5
}

/// atan2(rise, run) in turns, for a `run` that is not negative.
///
/// Measuring from the diagonal keeps the tangent within ±1 without a comparison.
#[inline(always)]
fn elevation<L: Lanes>(run: L, rise: L) -> L {
    let height = rise.magnitude();
    (atan_turns((height - run) / (height + run)) + 0.125).times_sign(rise)
}

/// A minimax fit of atan(t) / 2π on -1..1, within 5e-8. It is exactly ⅛ at 1, so that points on
/// an axis get exact coordinates. The terms are paired to shorten the chain of dependent steps.
#[inline(always)]
fn atan_turns<L: Lanes>(t: L) -> L {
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
    let low = (t2 * C[1] + C[0]) + (t2 * C[3] + C[2]) * t4;
    let high = (t2 * C[5] + C[4]) + t4 * C[6];
    (low + high * (t4 * t4)) * t
}
