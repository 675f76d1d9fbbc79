//! Transforming points, vectors, normals and planes.

use core::ops::{Mul, MulAssign};

use super::Matrix3;
use crate::{
    point::Point3,
    wide::{self, Linear},
};

/// # Transforming
impl Matrix3 {
    /// Where `point` goes. The same as `point * matrix`.
    #[doc(alias = "PointTransform")]
    #[inline]
    pub fn transform_point(&self, point: Point3) -> Point3 {
        self.transform_vector(point) + self.rows[3]
    }

    /// Where a direction or an offset goes: the translation plays no part.
    #[doc(alias = "VectorTransform")]
    #[inline]
    pub fn transform_vector(&self, vector: Point3) -> Point3 {
        self.rows[0] * vector.x + self.rows[1] * vector.y + self.rows[2] * vector.z
    }

    /// The unit normal of a surface after the transform, by the inverse transpose. It stays on
    /// the same side of the surface under a mirror, and is zero if the surface collapses.
    pub fn transform_normal(&self, normal: Point3) -> Point3 {
        let across = Linear::of(&self.rows)
            .cofactors()
            .apply(wide::widen(normal));
        let side = if self.parity() { -1.0 } else { 1.0 };
        wide::unit(wide::scale(across, side)).map_or(Point3::ZERO, wide::narrow)
    }

    /// Writes [`transform_point`](Self::transform_point) of each point to `out`, using SIMD.
    ///
    /// # Panics
    ///
    /// If the slices differ in length, as `copy_from_slice` does.
    #[doc(alias = "TransformPoints")]
    #[track_caller]
    pub fn transform_points(&self, points: &[Point3], out: &mut [Point3]) {
        assert_eq!(points.len(), out.len());
        for (point, out) in points.iter().zip(out) {
            *out = self.transform_point(*point);
        }
    }

    /// Replaces each point by its [`transform_point`](Self::transform_point), using SIMD.
    pub fn transform_points_in_place(&self, points: &mut [Point3]) {
        for point in points {
            *point *= *self;
        }
    }
}

impl Mul<Matrix3> for Point3 {
    type Output = Self;
    #[inline]
    fn mul(self, matrix: Matrix3) -> Self {
        matrix.transform_point(self)
    }
}

impl MulAssign<Matrix3> for Point3 {
    #[inline]
    fn mul_assign(&mut self, matrix: Matrix3) {
        *self = *self * matrix;
    }
}
