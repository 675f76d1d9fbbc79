//! `pulp`'s registers in groups, with operators.

use core::ops::{Add, BitAnd, Div, Mul, Neg, Sub};

use pulp::Simd;

use super::lanes::Lanes;

/// `N` registers of floats. A projection is one long chain of dependent steps, so a single
/// register would leave the processor waiting most of the time.
#[derive(Clone, Copy)]
pub(crate) struct Vector<S: Simd, const N: usize>(pub(super) S, pub(super) [S::f32s; N]);

/// A truth value for each lane of a [`Vector`].
#[derive(Clone, Copy)]
pub(crate) struct Mask<S: Simd, const N: usize>(S, [S::m32s; N]);

/// One instruction on each register of its operands. A closure would lose the wider instructions.
macro_rules! each {
    ($instruction:ident($first:expr $(, $other:expr)*)) => {{
        let simd = $first.0;
        let mut results = [simd.$instruction($first.1[0] $(, $other.1[0])*); N];
        for i in 1..N {
            results[i] = simd.$instruction($first.1[i] $(, $other.1[i])*);
        }
        results
    }};
}

impl<S: Simd, const N: usize> Mask<S, N> {
    #[inline(always)]
    pub(crate) fn all(self) -> bool {
        let Self(simd, registers) = self;
        let mut all = registers[0];
        for &register in &registers[1..] {
            all = simd.and_m32s(all, register);
        }
        simd.first_true_m32s(simd.not_m32s(all)) >= S::F32_LANES
    }
}

impl<S: Simd, const N: usize> BitAnd for Mask<S, N> {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0, each!(and_m32s(self, other)))
    }
}

impl<S: Simd, const N: usize> Lanes for Vector<S, N> {
    type Mask = Mask<S, N>;

    #[inline(always)]
    fn fill(self, value: f32) -> Self {
        Self(self.0, [self.0.splat_f32s(value); N])
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        Self(self.0, each!(abs_f32s(self)))
    }

    #[inline(always)]
    fn root(self) -> Self {
        Self(self.0, each!(sqrt_f32s(self)))
    }

    #[inline(always)]
    fn times_sign(self, sign: Self) -> Self {
        let sign_bit = Self(self.0, each!(and_f32s(sign, self.fill(-0.0))));
        Self(self.0, each!(xor_f32s(self, sign_bit)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Mask<S, N> {
        Mask(self.0, each!(less_than_f32s(self, other)))
    }

    #[inline(always)]
    fn choose(mask: Mask<S, N>, yes: Self, no: Self) -> Self {
        Self(mask.0, each!(select_f32s(mask, yes, no)))
    }
}

impl<S: Simd, const N: usize> Neg for Vector<S, N> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.times_sign(self.fill(-1.0))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $instruction:ident),+) => {$(
        impl<S: Simd, const N: usize> $operator for Vector<S, N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, each!($instruction(self, other)))
            }
        }

        impl<S: Simd, const N: usize> $operator<f32> for Vector<S, N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                self.$method(self.fill(other))
            }
        }
    )+};
}

operators!(Add add add_f32s, Sub sub sub_f32s, Mul mul mul_f32s, Div div div_f32s);
