//! Loops that keep rows side by side in a register, much as they lie in memory.
//!
//! A load or a store here runs on into the next matrix or point. The extra lanes are ignored, or
//! overwritten in the next turn, so the last element of a slice is always left to the caller.

use core::{
    arch::x86_64::{__m128, __m256, __m512, __m512i},
    hint::black_box,
};

use bytemuck::{cast_slice, cast_slice_mut, must_cast};
use pulp::x86::{V3, V4};

use crate::{matrix3::Matrix3, point::Point3};

const MATRIX: usize = 12;
const ROW: usize = 3;

/// Sixteen floats: twelve that count, and the four after them.
type Window = [f32; 16];

/// All matrices but the last, seen from the start of each of the four rows.
struct Rows<'a>([&'a [[[f32; 4]; 3]]; 4]);

impl<'a> Rows<'a> {
    #[inline(always)]
    fn of(matrices: &'a [Matrix3]) -> Self {
        let (floats, len): (&[f32], _) = (cast_slice(matrices), matrices.len().saturating_sub(1));
        let from_row = |row: usize| {
            // If the compiler saw that the loads overlap, it would replace them by slower shuffles.
            let shifted = black_box(floats.get(ROW * row..).unwrap_or_default());
            &shifted.as_chunks().0.as_chunks().0[..len]
        };
        Self([from_row(0), from_row(1), from_row(2), from_row(3)])
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.0[0].len()
    }

    #[inline(always)]
    fn get(&self, index: usize) -> [__m128; 4] {
        let [x, y, z, t] = self.0;
        [
            must_cast(x[index][0]),
            must_cast(y[index][0]),
            must_cast(z[index][0]),
            must_cast(t[index][0]),
        ]
    }
}

/// One matrix at a time, two rows to a register.
#[inline(always)]
pub(super) fn multiply_by_halves(
    simd: V3,
    firsts: &[Matrix3],
    thens: &[Matrix3],
    out: &mut [Matrix3],
) -> usize {
    let (avx, out) = (simd.avx, cast_slice_mut(out));
    let (first_rows, then_rows) = (Rows::of(firsts), Rows::of(thens));
    let count = first_rows.len().min(then_rows.len());
    for i in 0..count {
        let ([x, y, z, t], then) = (first_rows.get(i), then_rows.get(i));
        let (upper, lower) = (turn_two(simd, [x, y], &then), turn_two(simd, [z, t], &then));
        let translation = simd
            .sse
            ._mm_add_ps(avx._mm256_extractf128_ps::<1>(lower), then[3]);
        let out = window_mut(out, MATRIX * i);
        set_row(out, 0, avx._mm256_castps256_ps128(upper));
        set_row(out, 1, avx._mm256_extractf128_ps::<1>(upper));
        set_row(out, 2, avx._mm256_castps256_ps128(lower));
        set_row(out, 3, translation);
    }
    count
}

/// Two rows, transformed as vectors by `then`.
#[inline(always)]
fn turn_two(V3 { avx, .. }: V3, [low, high]: [__m128; 2], then: &[__m128; 4]) -> __m256 {
    let pair = avx._mm256_set_m128(high, low);
    let mut terms = [
        avx._mm256_shuffle_ps::<0x00>(pair, pair),
        avx._mm256_shuffle_ps::<0x55>(pair, pair),
        avx._mm256_shuffle_ps::<0xaa>(pair, pair),
    ];
    for (axis, term) in terms.iter_mut().enumerate() {
        *term = avx._mm256_mul_ps(avx._mm256_set_m128(then[axis], then[axis]), *term);
    }
    avx._mm256_add_ps(avx._mm256_add_ps(terms[0], terms[1]), terms[2])
}

/// One matrix at a time, with its four rows in the quarters of one register.
#[inline(always)]
pub(super) fn multiply_whole(
    simd: V4,
    firsts: &[Matrix3],
    thens: &[Matrix3],
    out: &mut [Matrix3],
) -> usize {
    const LAST_QUARTER: u16 = 0xf000;
    const WITHOUT_GAPS: __m512i =
        must_cast([0_u32, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0]);
    let (avx, out) = (simd.avx512f, cast_slice_mut(out));
    let then_rows = Rows::of(thens);
    for i in 0..then_rows.len() {
        let first = window(cast_slice(firsts), MATRIX * i);
        let mut rows = [avx._mm512_setzero_ps(); 4];
        for (copies, row) in rows.iter_mut().zip(then_rows.get(i)) {
            *copies = avx._mm512_broadcast_f32x4(row);
        }
        let turned = turn_four(simd, first, const { coordinates(4) }, &rows);
        let product = avx._mm512_mask_add_ps(turned, LAST_QUARTER, turned, rows[3]);
        *window_mut(out, MATRIX * i) = must_cast(avx._mm512_permutexvar_ps(WITHOUT_GAPS, product));
    }
    then_rows.len()
}

/// Four points at a time, packed as in memory.
#[inline(always)]
pub(super) fn transform_fours(
    simd: V4,
    matrices: &[Matrix3],
    points: &[Point3],
    out: &mut [Point3],
) -> usize {
    const PICKS: [(u16, __m512i); 4] = [row_picks(0), row_picks(1), row_picks(2), row_picks(3)];
    let (avx, out) = (simd.avx512f, cast_slice_mut(out));
    let groups = &matrices.as_chunks::<4>().0[..points.len().saturating_sub(2) / 4];
    for (i, group) in groups.iter().enumerate() {
        let [low, middle, high]: [__m512; 3] = must_cast(*group);
        let mut rows = [middle; 4];
        for (row, (from_high, picks)) in rows.iter_mut().zip(PICKS) {
            let ends = avx._mm512_mask_blend_ps(from_high, low, high);
            *row = avx._mm512_permutex2var_ps(ends, picks, middle);
        }
        let four = window(cast_slice(points), 4 * ROW * i);
        let turned = turn_four(simd, four, const { coordinates(ROW) }, &rows);
        *window_mut(out, 4 * ROW * i) = must_cast(avx._mm512_add_ps(turned, rows[3]));
    }
    4 * groups.len()
}

/// Four packed vectors, each transformed by the rows in its own lanes.
#[inline(always)]
fn turn_four(
    V4 { avx512f: avx, .. }: V4,
    vectors: &Window,
    coordinates: [__m512i; 3],
    rows: &[__m512; 4],
) -> __m512 {
    let mut terms = [must_cast(*vectors); 3];
    for (axis, term) in terms.iter_mut().enumerate() {
        *term = avx._mm512_mul_ps(
            rows[axis],
            avx._mm512_permutexvar_ps(coordinates[axis], *term),
        );
    }
    avx._mm512_add_ps(avx._mm512_add_ps(terms[0], terms[1]), terms[2])
}

/// For x, y and z: the picks that spread it, from each of four packed vectors, over `width` lanes.
const fn coordinates(width: usize) -> [__m512i; 3] {
    let (mut picks, mut i) = ([0_u32; 48], 0);
    while i < picks.len() {
        picks[i] = (i % 16 / width * ROW + i / 16) as u32;
        i += 1;
    }
    must_cast(picks)
}

/// How to pack one row of four matrices, which fill three registers. The floats that are wanted of
/// the first and the last register never share a lane, so a blend leaves two to pick from.
const fn row_picks(row: usize) -> (u16, __m512i) {
    let (mut from_high, mut picks, mut lane) = (0, [0_u32; 16], 0);
    while lane < 4 * ROW {
        let position = lane / ROW * MATRIX + row * ROW + lane % ROW;
        picks[lane] = position as u32 % 32;
        if position >= 32 {
            from_high |= 1 << (position - 32);
        }
        lane += 1;
    }
    (from_high, must_cast(picks))
}

#[inline(always)]
fn window(floats: &[f32], start: usize) -> &Window {
    floats[start..].first_chunk().expect("more elements follow")
}

#[inline(always)]
fn window_mut(floats: &mut [f32], start: usize) -> &mut Window {
    floats[start..]
        .first_chunk_mut()
        .expect("more elements follow")
}

#[inline(always)]
fn set_row(matrix: &mut Window, index: usize, row: __m128) {
    matrix[ROW * index..][..4].copy_from_slice(&must_cast::<_, [f32; 4]>(row));
}
