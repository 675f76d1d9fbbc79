//! Products, and the steps that add one operation before or after a transform.

use core::ops::{Mul, MulAssign};

use super::{Matrix3, quads::Quads};
use crate::point::Point3;

/// `a * b` applies `a` first.
impl Mul for Matrix3 {
    type Output = Self;
    #[inline]
    fn mul(self, then: Self) -> Self {
        Quads::of(&then).after(&self).to_matrix()
    }
}

impl MulAssign for Matrix3 {
    #[inline]
    fn mul_assign(&mut self, then: Self) {
        *self = *self * then;
    }
}

/// # Adding a step
///
/// The plain methods multiply on the right: the step comes after this transform, in the parent's
/// space. The `pre_` methods multiply on the left: it comes first, in the object's own space.
impl Matrix3 {
    /// This transform, then a move by `offset`.
    #[inline]
    #[must_use]
    pub fn translate(self, offset: Point3) -> Self {
        self.with_translation(self.translation() + offset)
    }

    /// A move by `offset`, then this transform.
    #[doc(alias = "PreTranslate")]
    #[inline]
    #[must_use]
    pub fn pre_translate(self, offset: Point3) -> Self {
        self.with_translation(self.transform_point(offset))
    }

    /// This transform, then a scale that **leaves the translation alone**, as the SDK's does by
    /// default. To scale the translation too, multiply by [`from_scale`](Self::from_scale).
    #[inline]
    #[must_use]
    pub fn scale(self, scale: Point3) -> Self {
        let [x, y, z, translation] = self.rows;
        Self::from_rows([x * scale, y * scale, z * scale, translation])
    }

    /// A scale, then this transform.
    #[doc(alias = "PreScale")]
    #[inline]
    #[must_use]
    pub fn pre_scale(self, scale: Point3) -> Self {
        let [x, y, z, translation] = self.rows;
        Self::from_rows([x * scale.x, y * scale.y, z * scale.z, translation])
    }

    /// This transform, then a rotation of `angle` radians about X.
    #[doc(alias = "RotateX")]
    #[must_use]
    pub fn rotate_x(self, angle: f32) -> Self {
        self * Self::from_rotation_x(angle)
    }

    /// A rotation of `angle` radians about X, then this transform.
    #[doc(alias = "PreRotateX")]
    #[must_use]
    pub fn pre_rotate_x(self, angle: f32) -> Self {
        Self::from_rotation_x(angle) * self
    }

    /// This transform, then a rotation of `angle` radians about Y.
    #[doc(alias = "RotateY")]
    #[must_use]
    pub fn rotate_y(self, angle: f32) -> Self {
        self * Self::from_rotation_y(angle)
    }

    /// A rotation of `angle` radians about Y, then this transform.
    #[doc(alias = "PreRotateY")]
    #[must_use]
    pub fn pre_rotate_y(self, angle: f32) -> Self {
        Self::from_rotation_y(angle) * self
    }

    /// This transform, then a rotation of `angle` radians about Z.
    #[doc(alias = "RotateZ")]
    #[must_use]
    pub fn rotate_z(self, angle: f32) -> Self {
        self * Self::from_rotation_z(angle)
    }

    /// A rotation of `angle` radians about Z, then this transform.
    #[doc(alias = "PreRotateZ")]
    #[must_use]
    pub fn pre_rotate_z(self, angle: f32) -> Self {
        Self::from_rotation_z(angle) * self
    }
}
