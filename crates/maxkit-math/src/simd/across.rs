//! Moving eight matrices in and out of AVX2 registers that hold one element of each.

use core::arch::x86_64::{__m128, __m256};

use bytemuck::{must_cast, must_cast_mut, must_cast_ref};
use pulp::x86::V3;

use super::{block, vector::Vector};
use crate::point::Point3;

/// One number for each of eight matrices or points.
pub(crate) type Eight = Vector<V3, 1>;

/// The rows of one matrix.
pub(crate) type Rows = [Point3; 4];

/// Which of the eight each lane holds. It is the order that [`block::load`] leaves points in.
const LANES: [usize; 8] = [0, 3, 6, 1, 4, 7, 2, 5];

#[inline(always)]
pub(crate) fn load_points(simd: V3, points: &[Point3; 8]) -> [Eight; 3] {
    block::load(simd, must_cast_ref(points))
}

#[inline(always)]
pub(crate) fn store_points(points: [Eight; 3], out: &mut [Point3; 8]) {
    block::store(points, must_cast_mut(out));
}

#[inline(always)]
pub(crate) fn load_matrices(simd: V3, matrices: &[Rows; 8]) -> [[Eight; 3]; 4] {
    let quads: &[[[f32; 4]; 3]; 8] = must_cast_ref(matrices);
    let [a, b, c, d] = load_quads(simd, quads, 0);
    let [e, f, g, h] = load_quads(simd, quads, 1);
    let [i, j, k, l] = load_quads(simd, quads, 2);
    [[a, b, c], [d, e, f], [g, h, i], [j, k, l]]
}

#[inline(always)]
pub(crate) fn to_matrices(
    [[a, b, c], [d, e, f], [g, h, i], [j, k, l]]: [[Eight; 3]; 4],
) -> [Rows; 8] {
    let mut quads = [[must_cast([0_f32; 4]); 3]; 8];
    store_quads([a, b, c, d], &mut quads, 0);
    store_quads([e, f, g, h], &mut quads, 1);
    store_quads([i, j, k, l], &mut quads, 2);
    must_cast(quads)
}

/// The four elements in one third of each matrix.
#[inline(always)]
fn load_quads(simd: V3, quads: &[[[f32; 4]; 3]; 8], third: usize) -> [Eight; 4] {
    let mut halves = [simd.avx._mm256_setzero_ps(); 4];
    for (lane, pair) in halves.iter_mut().enumerate() {
        let (low, high) = (quads[LANES[lane]][third], quads[LANES[lane + 4]][third]);
        *pair = simd.avx._mm256_set_m128(must_cast(high), must_cast(low));
    }
    let [a, b, c, d] = transpose(simd, halves);
    [
        eight(simd, a),
        eight(simd, b),
        eight(simd, c),
        eight(simd, d),
    ]
}

#[inline(always)]
fn store_quads([a, b, c, d]: [Eight; 4], quads: &mut [[__m128; 3]; 8], third: usize) {
    let halves = transpose(a.0, must_cast([a.1, b.1, c.1, d.1]));
    for (lane, pair) in halves.into_iter().enumerate() {
        quads[LANES[lane]][third] = a.0.avx._mm256_castps256_ps128(pair);
        quads[LANES[lane + 4]][third] = a.0.avx._mm256_extractf128_ps::<1>(pair);
    }
}

/// Transposes the four lower halves, and the four upper ones.
#[inline(always)]
fn transpose(V3 { avx, .. }: V3, [a, b, c, d]: [__m256; 4]) -> [__m256; 4] {
    let (ab_low, cd_low) = (
        avx._mm256_shuffle_ps::<0x44>(a, b),
        avx._mm256_shuffle_ps::<0x44>(c, d),
    );
    let (ab_high, cd_high) = (
        avx._mm256_shuffle_ps::<0xee>(a, b),
        avx._mm256_shuffle_ps::<0xee>(c, d),
    );
    [
        avx._mm256_shuffle_ps::<0x88>(ab_low, cd_low),
        avx._mm256_shuffle_ps::<0xdd>(ab_low, cd_low),
        avx._mm256_shuffle_ps::<0x88>(ab_high, cd_high),
        avx._mm256_shuffle_ps::<0xdd>(ab_high, cd_high),
    ]
}

#[inline(always)]
fn eight(simd: V3, register: __m256) -> Eight {
    Vector(simd, [must_cast(register)])
}
