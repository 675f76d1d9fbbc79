//! The usual skin, of four influences for each vertex and up to 256 bones, four vertices at a time.
//! It takes the steps of the general loop in the same order, and so gives its bits.

use std::arch::x86_64::{__m256, __m256i, __m512, __m512i, _MM_HINT_T0};

use bytemuck::{cast_slice, cast_slice_mut, must_cast, must_cast_ref};
use maxkit_math::Point3;
use pulp::Arch;
use pulp::x86::{V3, V4};

use super::palette::{LEAST_LEN, PaddedMatrix, blend};
use super::weights::Table;

/// The coordinates of four points.
type Points = [f32; 12];

trait FourVertices: pulp::Simd {
    fn transform(self, matrices: [PaddedMatrix; 4], points: &Points) -> Points;
}

/// Returns how many vertices it did. The rest are left to the general loop.
#[inline(always)]
pub(super) fn skin_usual<S: pulp::Simd>(
    arch: Arch,
    table: &Table,
    palette: &[PaddedMatrix],
    points: &[Point3],
    out: &mut [Point3],
) -> usize {
    // With a length that is known, a bone needs no check.
    let (Ok(palette), true) = (palette.try_into(), table.has_four_each()) else {
        return 0;
    };
    // The tests of the width leave each instruction set with only its own loop.
    match arch {
        Arch::V4(simd) if S::F32_LANES == 16 => by_fours(simd, table, palette, points, out),
        Arch::V3(simd) if S::F32_LANES == 8 => by_fours(simd, table, palette, points, out),
        _ => 0,
    }
}

#[inline(always)]
fn by_fours<S: FourVertices>(
    simd: S,
    table: &Table,
    palette: &[PaddedMatrix; LEAST_LEN],
    points: &[Point3],
    out: &mut [Point3],
) -> usize {
    let bones = table.bones.as_chunks::<4>().0.as_chunks::<4>().0;
    let weights = table.weights.as_chunks::<4>().0.as_chunks::<4>().0;
    let points = cast_slice(points).as_chunks().0;
    let places = points.iter().zip(cast_slice_mut(out).as_chunks_mut().0);
    for ((points, out), (bones, weights)) in places.zip(bones.iter().zip(weights)) {
        prefetch(points);
        prefetch(out);
        prefetch(bones);
        prefetch(weights);
        let matrices = [
            blend(simd, palette, &bones[0], &weights[0]),
            blend(simd, palette, &bones[1], &weights[1]),
            blend(simd, palette, &bones[2], &weights[2]),
            blend(simd, palette, &bones[3], &weights[3]),
        ];
        *out = simd.transform(matrices, points);
    }
    4 * points.len()
}

/// Asks for memory some way ahead. The processor's own prefetching stops at each page.
#[inline(always)]
fn prefetch<T>(item: &T) {
    let ahead = std::ptr::from_ref(item).wrapping_add(48);
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        sse._mm_prefetch::<_MM_HINT_T0>(ahead.cast());
    }
}

impl FourVertices for V4 {
    #[inline(always)]
    fn transform(self, matrices: [PaddedMatrix; 4], points: &Points) -> Points {
        const WITHOUT_GAPS: __m512i =
            must_cast([0_u32, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0]);
        let avx = self.avx512f;
        let [a, b, c]: [[f32; 4]; 3] = must_cast(*points);
        let with_ones: __m512 = must_cast([a, b, c, [1.0; 4]]);
        let mut terms: [__m512; 4] = must_cast(matrices);
        for (term, picks) in terms.iter_mut().zip(const { spreads() }) {
            *term = avx._mm512_mul_ps(*term, avx._mm512_permutexvar_ps(picks, with_ones));
        }
        // The first and third rows are added, and the others; then the two sums.
        let [a, b, c, d] = terms;
        let ab = avx._mm512_add_ps(
            avx._mm512_shuffle_f32x4::<0x44>(a, b),
            avx._mm512_shuffle_f32x4::<0xee>(a, b),
        );
        let cd = avx._mm512_add_ps(
            avx._mm512_shuffle_f32x4::<0x44>(c, d),
            avx._mm512_shuffle_f32x4::<0xee>(c, d),
        );
        let sums = avx._mm512_add_ps(
            avx._mm512_shuffle_f32x4::<0x88>(ab, cd),
            avx._mm512_shuffle_f32x4::<0xdd>(ab, cd),
        );
        let [a, b, c, _]: [[f32; 4]; 4] = must_cast(avx._mm512_permutexvar_ps(WITHOUT_GAPS, sums));
        must_cast([a, b, c])
    }
}

/// For each of four points that ones follow: the picks of four each of its x, y and z, and of 1.
const fn spreads() -> [__m512i; 4] {
    let (mut picks, mut lane) = ([12_u32; 64], 0);
    while lane < picks.len() {
        if lane % 16 < 12 {
            picks[lane] = (lane / 16 * 3 + lane % 16 / 4) as u32;
        }
        lane += 1;
    }
    must_cast(picks)
}

impl FourVertices for V3 {
    #[inline(always)]
    fn transform(self, matrices: [PaddedMatrix; 4], points: &Points) -> Points {
        const FIRST_PAIR: __m256i = must_cast([0_u32, 1, 2, 4, 5, 6, 0, 0]);
        const SECOND_PAIR: __m256i = must_cast([2_u32, 4, 5, 6, 0, 0, 0, 1]);
        let (avx, avx2) = (self.avx, self.avx2);
        let points: &[[f32; 3]; 4] = must_cast_ref(points);
        let a = two_sums(self, matrices[0], points[0]);
        let b = two_sums(self, matrices[1], points[1]);
        let c = two_sums(self, matrices[2], points[2]);
        let d = two_sums(self, matrices[3], points[3]);
        let ab = avx._mm256_add_ps(
            avx._mm256_permute2f128_ps::<0x20>(a, b),
            avx._mm256_permute2f128_ps::<0x31>(a, b),
        );
        let cd = avx._mm256_add_ps(
            avx._mm256_permute2f128_ps::<0x20>(c, d),
            avx._mm256_permute2f128_ps::<0x31>(c, d),
        );
        let (ab, cd) = (
            avx2._mm256_permutevar8x32_ps(ab, FIRST_PAIR),
            avx2._mm256_permutevar8x32_ps(cd, SECOND_PAIR),
        );
        let [a, b]: [[f32; 4]; 2] = must_cast(avx._mm256_blend_ps::<0xc0>(ab, cd));
        must_cast([a, b, must_cast(avx._mm256_castps256_ps128(cd))])
    }
}

/// The sum of a point's first and third terms, and that of the others.
#[inline(always)]
fn two_sums(V3 { avx, .. }: V3, matrix: PaddedMatrix, [x, y, z]: [f32; 3]) -> __m256 {
    let [upper, lower]: [__m256; 2] = must_cast(matrix);
    let x_y = avx._mm256_blend_ps::<0xf0>(avx._mm256_set1_ps(x), avx._mm256_set1_ps(y));
    let z_one = avx._mm256_blend_ps::<0xf0>(avx._mm256_set1_ps(z), avx._mm256_set1_ps(1.0));
    avx._mm256_add_ps(
        avx._mm256_mul_ps(upper, x_y),
        avx._mm256_mul_ps(lower, z_one),
    )
}
