//! The determinant and the inverse.

use super::Matrix3;
use crate::wide::{Linear, narrow, scale, widen};

/// # Inverting
impl Matrix3 {
    /// The transform that undoes this one.
    ///
    /// Returns `None` if the matrix is singular to `f32` precision or not finite, or if its
    /// inverse is too large for `f32`. A tiny or huge scale does not make it singular.
    #[doc(alias = "Invert")]
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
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
