//! The determinant and the inverse.

use fearless_simd::prelude::*;

use super::{Matrix3, quads::Quads};
use crate::{
    simd::{quad, shuffle},
    wide::{Linear, narrow, scale, widen},
};

const NEXT: [usize; 4] = [1, 2, 0, 0];
const PREVIOUS: [usize; 4] = [2, 0, 1, 1];

/// # Inverting
impl Matrix3 {
    /// The transform that undoes this one.
    ///
    /// Returns `None` if the matrix is singular to `f32` precision or not finite, or if its
    /// inverse is too large for `f32`. A tiny or huge scale does not make it singular.
    #[doc(alias = "Invert")]
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
        self.quick_inverse().or_else(|| self.wide_inverse())
    }

    /// The inverse in `f32`, if the matrix is of moderate size and far from singular.
    #[inline(always)]
    fn quick_inverse(&self) -> Option<Self> {
        let [a, b, c, _] = Quads::of(self).0;
        let [a_next, b_next, c_next] = [shuffle(a, NEXT), shuffle(b, NEXT), shuffle(c, NEXT)];
        // The cross products, with their lanes in the order z, x, y.
        let bc = b * c_next - b_next * c;
        let ca = c * a_next - c_next * a;
        let ab = a * b_next - a_next * b;
        let terms = a_next * shuffle(bc, PREVIOUS);
        let determinant = shuffle(
            terms + shuffle(terms, NEXT) + shuffle(terms, PREVIOUS),
            [0; 4],
        );
        let factor = quad([1.0; 4]) / determinant;
        let row = |lane: usize| quad([bc[lane], ca[lane], ab[lane], ab[lane]]) * factor;
        let mut inverse = Quads([row(1), row(2), row(0), a]);
        let translation = quad([0.0; 4]) - inverse.vector(self.translation());
        inverse.0[3] = translation;

        // The determinant must reach a thousandth of the largest element cubed. The factors make
        // the bound overflow first, its floor catches underflow, and a bad translation makes it NaN.
        let largest = a.abs().max(b.abs()).max(c.abs());
        let bound = largest * largest * (largest * 1e6) + (translation * 0.0 + 1e-20);
        let is_sound = bound.simd_lt(determinant.abs() * 1e9).to_bitmask() & 0b111 == 0b111;
        is_sound.then(|| inverse.to_matrix())
    }

    #[cold]
    fn wide_inverse(&self) -> Option<Self> {
        let linear = Linear::of(&self.rows).inverse()?;
        let translation = scale(linear.apply(widen(self.translation())), -1.0);
        let [x, y, z] = linear.0;
        Some(Self::from_rows([x, y, z, translation].map(narrow))).filter(Self::is_finite)
    }

    /// The factor by which volumes grow; negative for a mirror.
    pub fn determinant(&self) -> f32 {
        Linear::of(&self.rows).determinant() as f32
    }

    /// Whether the transform mirrors: its determinant is negative, however small.
    pub fn parity(&self) -> bool {
        Linear::of(&self.rows).determinant() < 0.0
    }
}
