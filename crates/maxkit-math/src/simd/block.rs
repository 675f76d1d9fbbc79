//! Moving points in and out of vectors that hold one coordinate each.
//!
//! Three registers loaded straight from memory have an x, a y and a z between them in every lane,
//! because three does not divide the width. Blending sorts those into one register each, and
//! rotating lines each y and z up with its x. The points end up shuffled, which storing undoes.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use pulp::Simd;

use super::vector::Vector;
use crate::point::Point3;

/// One point for each lane of a register.
type Triple<S> = [<S as Simd>::f32s; 3];

/// One point for each lane of a [`Vector`], as they lie in memory.
type Block<S, const N: usize> = [Triple<S>; N];

/// The most points in a block: two registers of AVX-512, or four of AVX2.
pub(crate) const LARGEST_BLOCK: usize = 32;

/// Which coordinate each float of a [`Triple`] is.
const COORDINATES: [[u32; 3]; LARGEST_BLOCK / 2] = [[0, 1, 2]; _];

/// The number of points in a block.
pub(crate) const fn block_len<S: Simd, const N: usize>() -> usize {
    N * S::F32_LANES
}

/// The whole blocks at the start of `points`.
#[inline(always)]
pub(crate) fn blocks<S: Simd, const N: usize>(points: &[Point3]) -> &[Block<S, N>] {
    S::as_simd_f32s(cast_slice(points))
        .0
        .as_chunks()
        .0
        .as_chunks()
        .0
}

#[inline(always)]
pub(crate) fn blocks_mut<S: Simd, const N: usize>(points: &mut [Point3]) -> &mut [Block<S, N>] {
    S::as_mut_simd_f32s(cast_slice_mut(points))
        .0
        .as_chunks_mut()
        .0
        .as_chunks_mut()
        .0
}

/// Asks for the memory some way past `block`. The processor's own prefetching stops at each page.
#[inline(always)]
pub(crate) fn prefetch<S: Simd, const N: usize>(block: &Block<S, N>) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        const AHEAD: usize = 2048;
        const CACHE_LINE: usize = 64;
        let start = block.as_ptr().cast::<i8>();
        for line in 0..size_of_val(block) / CACHE_LINE {
            let address = start.wrapping_add(AHEAD + line * CACHE_LINE);
            sse._mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address);
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = block;
}

/// The x, y and z of the block's points.
#[inline(always)]
pub(crate) fn load<S: Simd, const N: usize>(simd: S, block: &Block<S, N>) -> [Vector<S, N>; 3] {
    [
        load_coordinate(simd, block, 0),
        load_coordinate(simd, block, 1),
        load_coordinate(simd, block, 2),
    ]
}

#[inline(always)]
fn load_coordinate<S: Simd, const N: usize>(
    simd: S,
    block: &Block<S, N>,
    coordinate: u32,
) -> Vector<S, N> {
    let mut registers = [gather(simd, &block[0], coordinate); N];
    for i in 1..N {
        registers[i] = gather(simd, &block[i], coordinate);
    }
    Vector(simd, registers)
}

/// The reverse of [`load`].
#[inline(always)]
pub(crate) fn store<S: Simd, const N: usize>(
    [x, y, z]: [Vector<S, N>; 3],
    block: &mut Block<S, N>,
) {
    for (i, triple) in block.iter_mut().enumerate() {
        scatter(x.0, [x.1[i], y.1[i], z.1[i]], triple);
    }
}

#[inline(always)]
fn gather<S: Simd>(simd: S, [a, b, c]: &Triple<S>, coordinate: u32) -> S::f32s {
    let rest = simd.select_f32s(holds(simd, 1, coordinate), *b, *c);
    rotate_left(
        simd,
        simd.select_f32s(holds(simd, 0, coordinate), *a, rest),
        coordinate as usize,
    )
}

#[inline(always)]
fn scatter<S: Simd>(simd: S, [x, y, z]: Triple<S>, out: &mut Triple<S>) {
    let y = rotate_left(simd, y, block_len::<S, 2>() - 1);
    let z = rotate_left(simd, z, block_len::<S, 2>() - 2);
    for (register, out) in out.iter_mut().enumerate() {
        let rest = simd.select_f32s(holds(simd, register, 1), y, z);
        *out = simd.select_f32s(holds(simd, register, 0), x, rest);
    }
}

/// The lanes in which one `register` of a triple holds `coordinate`. It folds to a constant.
#[inline(always)]
fn holds<S: Simd>(simd: S, register: usize, coordinate: u32) -> S::m32s {
    let (registers, _) = S::as_simd_u32s(COORDINATES.as_flattened());
    simd.equal_u32s(registers[register], simd.splat_u32s(coordinate))
}

#[inline(always)]
fn rotate_left<S: Simd>(simd: S, register: S::f32s, lanes: usize) -> S::f32s {
    if lanes == 0 {
        return register;
    }
    if S::F32_LANES != 8 {
        return simd.rotate_left_f32s(register, lanes % S::F32_LANES);
    }
    // On AVX2 this compiles to one permutation, where `pulp`'s own takes seven instructions.
    let [a, b, c, d, e, f, g, h]: [f32; 8] = cast(register);
    cast(match lanes % 8 {
        1 => [b, c, d, e, f, g, h, a],
        2 => [c, d, e, f, g, h, a, b],
        6 => [g, h, a, b, c, d, e, f],
        7 => [h, a, b, c, d, e, f, g],
        _ => unreachable!("coordinates are at most two lanes apart"),
    })
}
