//! `pulp`'s registers in pairs, with operators.

use core::ops::{Add, BitAnd, Div, Mul, Neg, Sub};

use pulp::Simd;

use super::lanes::Lanes;

/// Two registers of floats. A projection is one long chain of dependent steps, so a single
/// register would leave the processor waiting most of the time.
#[derive(Clone, Copy)]
pub(crate) struct Vector<S: Simd>(pub(super) S, pub(super) [S::f32s; 2]);

/// A truth value for each lane of a [`Vector`].
#[derive(Clone, Copy)]
pub(crate) struct Mask<S: Simd>(S, [S::m32s; 2]);

/// One instruction on both halves of its operands.
macro_rules! both {
    ($instruction:ident($first:expr $(, $other:expr)*)) => {{
        let simd = $first.0;
        [simd.$instruction($first.1[0] $(, $other.1[0])*), simd.$instruction($first.1[1] $(, $other.1[1])*)]
    }};
}

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub(crate) fn all(self) -> bool {
        let Self(simd, [low, high]) = self;
        simd.first_true_m32s(simd.not_m32s(simd.and_m32s(low, high))) >= S::F32_LANES
    }
}

impl<S: Simd> BitAnd for Mask<S> {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0, both!(and_m32s(self, other)))
    }
}

impl<S: Simd> Lanes for Vector<S> {
    type Mask = Mask<S>;

    #[inline(always)]
    fn fill(self, value: f32) -> Self {
        Self(self.0, [self.0.splat_f32s(value); 2])
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        Self(self.0, both!(abs_f32s(self)))
    }

    #[inline(always)]
    fn root(self) -> Self {
        Self(self.0, both!(sqrt_f32s(self)))
    }

    #[inline(always)]
    fn times_sign(self, sign: Self) -> Self {
        let sign_bit = Self(self.0, both!(and_f32s(sign, self.fill(-0.0))));
        Self(self.0, both!(xor_f32s(self, sign_bit)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> Mask<S> {
        Mask(self.0, both!(less_than_f32s(self, other)))
    }

    #[inline(always)]
    fn choose(mask: Mask<S>, yes: Self, no: Self) -> Self {
        Self(mask.0, both!(select_f32s(mask, yes, no)))
    }
}

impl<S: Simd> Neg for Vector<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.times_sign(self.fill(-1.0))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $instruction:ident),+) => {$(
        impl<S: Simd> $operator for Vector<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, both!($instruction(self, other)))
            }
        }

        impl<S: Simd> $operator<f32> for Vector<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                self.$method(self.fill(other))
            }
        }
    )+};
}

operators!(Add add add_f32s, Sub sub sub_f32s, Mul mul mul_f32s, Div div div_f32s);
