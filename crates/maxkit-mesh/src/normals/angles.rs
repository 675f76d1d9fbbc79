//! The angles inside faces at their corners, a block at a time so that SIMD can find them.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use pulp::{Arch, Simd, WithSimd};

use super::block::{BLOCK, Vectors, vector};
use crate::vector::{Vector, cross, dot, length, scale};

/// Corners that wait for their angles.
pub(super) struct Corners {
    onward: Vectors,
    back: Vectors,
    normals: Vectors,
    /// The sum that each adds to.
    targets: [u32; BLOCK],
    len: usize,
    arch: Arch,
}

impl Corners {
    pub(super) fn new(arch: Arch) -> Self {
        Self {
            onward: [[0.0; BLOCK]; 3],
            back: [[0.0; BLOCK]; 3],
            normals: [[0.0; BLOCK]; 3],
            targets: [0; BLOCK],
            len: 0,
            arch,
        }
    }

    /// Takes a corner by the two edges that leave it, and returns whether the block is full.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        [onward, back]: [Vector; 2],
        normal: Vector,
        target: u32,
    ) -> bool {
        let at = self.len % BLOCK;
        for axis in 0..3 {
            self.onward[axis][at] = onward[axis];
            self.back[axis][at] = back[axis];
            self.normals[axis][at] = normal[axis];
        }
        (self.targets[at], self.len) = (target, at + 1);
        self.len == BLOCK
    }

    /// Adds each corner's normal, times its angle, to its sum. That empties the block.
    pub(super) fn add_to(&mut self, sums: &mut [Vector]) {
        let angles = self.arch.dispatch(Angles(self));
        for (at, angle) in angles.into_iter().enumerate().take(self.len) {
            let sum = &mut sums[self.targets[at] as usize];
            let share = scale(vector(&self.normals, at), angle);
            (0..3).for_each(|axis| sum[axis] += share[axis]);
        }
        self.len = 0;
    }
}

struct Angles<'a>(&'a Corners);

impl WithSimd for Angles<'_> {
    type Output = [f64; BLOCK];

    /// An angle is above π where the face is concave.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> [f64; BLOCK] {
        let mut angles = [0.0; BLOCK];
        for (at, angle) in angles.iter_mut().enumerate() {
            let (onward, back) = (vector(&self.0.onward, at), vector(&self.0.back, at));
            let turn = cross(onward, back);
            let inner = angle_of(length(turn), dot(onward, back));
            let is_concave = dot(turn, vector(&self.0.normals, at)) < 0.0;
            *angle = if is_concave { TAU - inner } else { inner };
        }
        angles
    }
}

/// The angle from 0 to π with a sine and a cosine in this ratio, and 0 if both are zero. It has the
/// bits of libm's `atan2`, whose constants and order of operations it keeps, but it has no branch.
#[inline(always)]
fn angle_of(sine: f64, cosine: f64) -> f64 {
    const PI_REST: f64 = 1.224_646_799_147_353_2e-16;
    const SIXTY_FOUR_POWERS_OF_TWO: u64 = 64 << 20;
    let leading_bits = |number: f64| number.abs().to_bits() >> 32;
    let acute = arctangent(sine / cosine.abs());
    let angle = if cosine < 0.0 {
        PI - (acute - PI_REST)
    } else {
        acute
    };
    let is_right = leading_bits(cosine) + SIXTY_FOUR_POWERS_OF_TWO < leading_bits(sine);
    let angle = if is_right { FRAC_PI_2 } else { angle };
    if sine == 0.0 && cosine == 0.0 {
        0.0
    } else {
        angle
    }
}

/// For a slope that is not negative. It measures from the nearest of five known angles.
#[inline(always)]
fn arctangent(slope: f64) -> f64 {
    const EVEN_TERMS: [f64; 6] = [
        0.333_333_333_333_329_3,
        0.142_857_142_725_034_66,
        0.090_908_871_334_365_07,
        0.066_610_731_373_875_31,
        0.049_768_779_946_159_324,
        0.016_285_820_115_365_782,
    ];
    const ODD_TERMS: [f64; 5] = [
        -0.199_999_999_998_764_83,
        -0.111_111_104_054_623_56,
        -0.076_918_762_050_448_3,
        -0.058_335_701_337_905_735,
        -0.036_531_572_744_216_916,
    ];
    let by_range = |[a, b, c, d, e]: [f64; 5]| {
        let low = if slope < 0.4375 { a } else { b };
        let high = if slope < 2.4375 { d } else { e };
        let high = if slope < 1.1875 { c } else { high };
        if slope < 0.6875 { low } else { high }
    };
    let known = by_range([
        0.0,
        0.463_647_609_000_806_1,
        FRAC_PI_4,
        0.982_793_723_247_329,
        FRAC_PI_2,
    ]);
    let known_rest = by_range([
        0.0,
        2.269_877_745_296_168_7e-17,
        3.061_616_997_868_383e-17,
        1.390_331_103_123_099_8e-17,
        6.123_233_995_736_766e-17,
    ]);
    let rise = by_range([slope, 2.0 * slope - 1.0, slope - 1.0, slope - 1.5, -1.0]);
    let run = by_range([1.0, 2.0 + slope, slope + 1.0, 1.0 + 1.5 * slope, slope]);
    let tangent = rise / run;
    let square = tangent * tangent;
    let fourth = square * square;
    let series = square * polynomial(EVEN_TERMS, fourth) + fourth * polynomial(ODD_TERMS, fourth);
    known - (tangent * series - known_rest - tangent)
}

#[inline(always)]
fn polynomial<const N: usize>(terms: [f64; N], x: f64) -> f64 {
    let mut sum = terms[N - 1];
    for term in (0..N - 1).rev() {
        sum = terms[term] + x * sum;
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_have_the_bits_of_libm() {
        let borders = [0.4375_f64, 0.6875, 1.1875, 2.4375, 1.0, 2_f64.powi(64)];
        let near_borders = borders.map(|it| [it.next_down(), it, it.next_up()]);
        let powers = (-90..90).map(|power| 1.7_f64.powi(power));
        let steps = (0..300).map(|step| f64::from(step) / 97.0);
        let all = Vec::from_iter(
            near_borders
                .into_iter()
                .flatten()
                .chain(powers)
                .chain(steps),
        );
        for &sine in &all {
            for cosine in all.iter().flat_map(|&it| [it, -it]) {
                let (ours, theirs) = (angle_of(sine, cosine), libm::atan2(sine, cosine + 0.0));
                assert_eq!(ours.to_bits(), theirs.to_bits(), "{sine} and {cosine}");
            }
        }
    }
}
