//! Quads in SSE registers.

use pulp::core_arch::x86::Sse;

pub(super) type Register = core::arch::x86_64::__m128;

/// The target has SSE, so this compiles to nothing.
#[inline(always)]
fn sse() -> Sse {
    Sse::try_new().expect("the target has SSE")
}

macro_rules! arithmetic {
    ($($name:ident $instruction:ident),+) => {$(
        #[inline(always)]
        pub(super) fn $name(a: Register, b: Register) -> Register {
            sse().$instruction(a, b)
        }
    )+};
}

arithmetic!(add _mm_add_ps, sub _mm_sub_ps, mul _mm_mul_ps, div _mm_div_ps);

#[inline(always)]
pub(super) fn shuffle<const LANES: i32>(low: Register, high: Register) -> Register {
    sse()._mm_shuffle_ps::<LANES>(low, high)
}

/// A bit for each lane in which `a` is less than `b`.
#[inline(always)]
pub(super) fn less(a: Register, b: Register) -> i32 {
    sse()._mm_movemask_ps(sse()._mm_cmplt_ps(a, b))
}
