//! Choosing the loop for the processor.
//!
//! Each loop takes the steps of the single operation in the same order, and so gives its bits. Each
//! returns how many it did, and leaves the last few to the caller.

use pulp::{Arch, Simd, WithSimd, x86::V3, x86::V4};

use super::{eights, rows};
use crate::{matrix3::Matrix3, point::Point3};

pub(super) fn multiply(
    arch: Arch,
    firsts: &[Matrix3],
    thens: &[Matrix3],
    out: &mut [Matrix3],
) -> usize {
    arch.dispatch(Dispatched(arch, Work::Multiply(firsts, thens, out)))
}

pub(super) fn invert(arch: Arch, matrices: &[Matrix3], out: &mut [Option<Matrix3>]) -> usize {
    // Dividing bounds it, which is no faster in wider registers.
    let simd = match arch {
        Arch::V4(simd) => *simd,
        Arch::V3(simd) => simd,
        _ => return 0,
    };
    Simd::vectorize(simd, Inverses(simd, matrices, out))
}

pub(super) fn transform(
    arch: Arch,
    matrices: &[Matrix3],
    points: &[Point3],
    out: &mut [Point3],
) -> usize {
    arch.dispatch(Dispatched(arch, Work::Transform(matrices, points, out)))
}

struct Inverses<'a>(V3, &'a [Matrix3], &'a mut [Option<Matrix3>]);

impl WithSimd for Inverses<'_> {
    type Output = usize;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> usize {
        eights::invert(self.0, self.1, self.2)
    }
}

enum Work<'a> {
    Multiply(&'a [Matrix3], &'a [Matrix3], &'a mut [Matrix3]),
    Transform(&'a [Matrix3], &'a [Point3], &'a mut [Point3]),
}

struct Dispatched<'a>(Arch, Work<'a>);

impl WithSimd for Dispatched<'_> {
    type Output = usize;

    /// The tests of the width leave each instruction set with only its own loops.
    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> usize {
        match self.0 {
            Arch::V4(simd) if S::F32_LANES == 16 => self.1.with_avx512(simd),
            Arch::V3(simd) if S::F32_LANES == 8 => self.1.with_avx2(simd),
            _ => 0,
        }
    }
}

impl Work<'_> {
    #[inline(always)]
    fn with_avx2(self, simd: V3) -> usize {
        match self {
            Self::Multiply(firsts, thens, out) => {
                rows::multiply_by_halves(simd, firsts, thens, out)
            }
            Self::Transform(matrices, points, out) => {
                eights::transform(simd, matrices, points, out)
            }
        }
    }

    #[inline(always)]
    fn with_avx512(self, simd: V4) -> usize {
        match self {
            Self::Multiply(firsts, thens, out) => rows::multiply_whole(simd, firsts, thens, out),
            Self::Transform(matrices, points, out) => {
                rows::transform_fours(simd, matrices, points, out)
            }
        }
    }
}
