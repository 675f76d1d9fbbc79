//! Four floats in the instruction set that the target always has, for single operations, where
//! choosing one at run time would cost more than it saves.

use fearless_simd::{f32x4, prelude::*};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod baseline {
    pub(crate) type Token = fearless_simd::x86::Sse2;

    #[inline(always)]
    pub(super) fn token() -> Token {
        fearless_simd::Level::baseline()
            .as_sse2()
            .expect("the target has SSE2")
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod baseline {
    pub(crate) type Token = fearless_simd::aarch64::Neon;

    #[inline(always)]
    pub(super) fn token() -> Token {
        fearless_simd::Level::baseline()
            .as_neon()
            .expect("the target has NEON")
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
)))]
mod baseline {
    pub(crate) type Token = fearless_simd::Fallback;

    #[inline(always)]
    pub(super) fn token() -> Token {
        Token::new()
    }
}

pub(crate) type Quad = f32x4<baseline::Token>;

#[inline(always)]
pub(crate) fn quad(values: [f32; 4]) -> Quad {
    values.simd_into(baseline::token())
}

/// The lanes of `values` in another order, which the compiler turns into one instruction.
#[inline(always)]
pub(crate) fn shuffle(values: Quad, [a, b, c, d]: [usize; 4]) -> Quad {
    let values = *values;
    quad([values[a], values[b], values[c], values[d]])
}
