//! The determinant and the inverse.

use super::{
    Matrix3,
    quads::{Quads, spread},
};
use crate::{
    simd::{Quad, shuffle},
    wide::{Linear, narrow, scale, widen},
};

/// The two constants of the test that an inverse in `f32` is sound.
pub(super) const DETERMINANT_WEIGHT: f32 = 1e6;
pub(super) const LEAST_BOUND: f32 = 1e-24;

/// # Inverting
impl Matrix3 {
    /// The transform that undoes this one.
    ///
    /// Returns `None` if the matrix is singular to `f32` precision or not finite, or if its
    /// inverse is too large for `f32`. It is singular if it flattens some direction to under about
    /// a millionth of another. A tiny or huge scale along the axes does not make it so.
    #[doc(alias = "Invert")]
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
        let (mut inverse, is_sound) = self.quick_inverse();
        if !is_sound {
            inverse = Quads::of(&self.wide_inverse()?);
        }
        Some(inverse.to_matrix())
    }

    /// The inverse in `f32`, which is sound if the matrix is of moderate size and far from singular.
    #[inline(always)]
    fn quick_inverse(&self) -> (Quads, bool) {
        let [a, b, c, translation] = Quads::of(self).0;
        let next = |row: Quad| shuffle!(row, [1, 2, 0, 0]);
        // The cross products, with their lanes in the order z, x, y.
        let cross = |p: Quad, q: Quad| p * next(q) - next(p) * q;
        let (bc, ca, ab) = (cross(b, c), cross(c, a), cross(a, b));
        let terms = spread(a * next(bc));
        let determinant = terms[0] + terms[1] + terms[2];

        let (zx, y) = (
            shuffle!(bc, ca, [0, 1, 0, 1]),
            shuffle!(bc, ca, [2, 2, 2, 2]),
        );
        let row = |cofactors: Quad| cofactors / determinant;
        let mut inverse = Quads([
            row(shuffle!(zx, ab, [1, 3, 1, 1])),
            row(shuffle!(y, ab, [0, 2, 2, 2])),
            row(shuffle!(zx, ab, [0, 2, 0, 0])),
            translation,
        ]);
        let [x, y, z, _] = spread(translation);
        inverse.0[3] = Quad::splat(0.0) - inverse.blend(x, y, z);

        // The determinant must reach a thousandth of the longest column cubed; both sides are
        // squared here. Overflow makes the bound infinite, its floor catches underflow, and a
        // translation that is not finite makes it NaN.
        let columns = a * a + b * b + c * c;
        let floor = inverse.0[3] * Quad::splat(0.0) + Quad::splat(LEAST_BOUND);
        let bound = columns * columns * columns + floor;
        (
            inverse,
            bound.is_below(determinant * determinant * Quad::splat(DETERMINANT_WEIGHT)),
        )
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

    /// Whether the transform mirrors: its determinant is negative, however small. A singular
    /// matrix flattens and does not mirror, whichever sign rounding gave its determinant.
    #[doc(alias = "Parity")]
    pub fn parity(&self) -> bool {
        Linear::of(&self.rows).mirrors()
    }
}
