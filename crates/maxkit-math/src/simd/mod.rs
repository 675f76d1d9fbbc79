//! SIMD, on top of `fearless_simd`.
//!
//! A formula is written once over [`Lanes`], and runs on one `f32` or on a block of points.
//! It uses only correctly rounded operations and no fused multiply-add, so every instruction set
//! gives the same bits. Code that runs under `dispatch!` must be `#[inline(always)]`, closures
//! included, or it is compiled without the wider instructions.

mod block;
mod lanes;
mod quad;

pub(crate) use block::{WIDTH, load, store};
use fearless_simd::Level;
pub(crate) use lanes::{Affine, Lanes};
pub(crate) use quad::{Quad, quad, shuffle};

/// The widest level: the processor's with `std`, otherwise the compilation target's.
#[inline]
pub(crate) fn best() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// Every level that this processor can run.
#[cfg(test)]
pub(crate) fn available() -> std::vec::Vec<Level> {
    let mut levels = std::vec![Level::baseline()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        let best = Level::new();
        levels.extend(best.as_sse4_2().map(Level::Sse4_2));
        levels.extend(best.as_avx2().map(Level::Avx2));
        levels.extend(best.as_avx512().map(Level::Avx512));
    }
    levels
}
