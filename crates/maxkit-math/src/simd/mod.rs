//! SIMD, on top of `pulp`.
//!
//! A formula is written once over [`Lanes`], and runs on one `f32` or on a vector of them. It
//! uses only correctly rounded operations and no fused multiply-add, so every instruction set gives
//! the same bits. Code that runs inside `WithSimd` must be `#[inline(always)]`, or it is compiled
//! without the wider instructions.

#[cfg(target_arch = "x86_64")]
pub(crate) mod across;
mod block;
mod lanes;
mod quad;
mod vector;

pub(crate) use block::{LARGEST_BLOCK, block_len, blocks, blocks_mut, load, prefetch, store};
pub(crate) use lanes::{Affine, Lanes};
pub(crate) use quad::{Quad, shuffle};

/// Every instruction set that this processor can run.
#[cfg(test)]
pub(crate) fn available() -> std::vec::Vec<pulp::Arch> {
    let mut all = std::vec![pulp::Arch::Scalar];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        all.extend(pulp::x86::V3::try_new().map(pulp::Arch::V3));
        all.extend(pulp::x86::V4::try_new().map(pulp::Arch::V4));
    }
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    all.push(pulp::Arch::new());
    all
}
