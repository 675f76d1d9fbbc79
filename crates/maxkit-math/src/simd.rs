//! The choice of instruction set.
//!
//! Each batch is a loop over the same scalar code that handles a single point, compiled once for
//! each instruction set and vectorised by the compiler. Rust never fuses or reorders floating-point
//! operations, so every version gives the same bits.

use fearless_simd::Level;

/// The widest level: the processor's with `std`, otherwise the compilation target's.
#[inline]
pub(crate) fn best() -> Level {
    Level::try_detect().unwrap_or(Level::baseline())
}

/// Every level that this processor can run.
#[cfg(test)]
pub(crate) fn available() -> std::vec::Vec<Level> {
    let mut levels = std::vec![Level::baseline(), best()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        levels.extend(best().as_sse4_2().map(Level::Sse4_2));
        levels.extend(best().as_avx2().map(Level::Avx2));
    }
    levels
}
