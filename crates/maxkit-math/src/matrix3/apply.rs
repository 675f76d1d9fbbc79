//! Transforming points, vectors, normals and planes.

use core::ops::{Mul, MulAssign};

use super::Matrix3;
use crate::{
    point::Point3,
    simd::{Quad, shuffle},
    wide::{self, Linear},
};

/// # Transforming
impl Matrix3 {
    /// Where `point` goes. The same as `point * matrix`.
    #[doc(alias = "PointTransform")]
    #[inline]
    pub fn transform_point(&self, point: Point3) -> Point3 {
        to_point(self.turn(point) + shuffle!(self.quad_at(8), [1, 2, 3, 3]))
    }

    /// Where a direction or an offset goes: the translation plays no part.
    #[doc(alias = "VectorTransform")]
    #[inline]
    pub fn transform_vector(&self, vector: Point3) -> Point3 {
        to_point(self.turn(vector))
    }

    /// The unit normal of a surface after the transform, by the inverse transpose. It stays on
    /// the same side of the surface under a mirror, and is zero if the surface collapses.
    pub fn transform_normal(&self, normal: Point3) -> Point3 {
        let (linear, normal) = (Linear::of(&self.rows), wide::widen(normal));
        let across = linear.cofactors().apply(normal);
        let rounding = linear.norm() * linear.norm() * wide::length(normal) * wide::ROUNDING;
        if wide::length(across) <= rounding && linear.is_singular() {
            return Point3::ZERO;
        }
        let side = if linear.mirrors() { -1.0 } else { 1.0 };
        wide::unit(wide::scale(across, side)).map_or(Point3::ZERO, wide::narrow)
    }

    /// Where the plane `[a, b, c, d]`, on which ax + by + cz + d = 0, goes. The result has a unit
    /// normal (a, b, c), and what was on the positive side stays there.
    ///
    /// Returns `None` if the matrix is singular or the plane's normal is zero.
    #[doc(alias = "TransformPlane")]
    pub fn transform_plane(&self, [a, b, c, d]: [f32; 4]) -> Option<[f32; 4]> {
        let normal = Linear::of(&self.rows)
            .inverse()?
            .transpose()
            .apply([a, b, c].map(f64::from));
        let offset = f64::from(d) - wide::dot(normal, wide::widen(self.translation()));
        let Point3 { x, y, z } = wide::narrow(wide::unit(normal)?);
        Some([x, y, z, (offset / wide::length(normal)) as f32])
    }

    /// Each row's load runs on into the next, whose lane is then ignored.
    #[inline(always)]
    fn turn(&self, Point3 { x, y, z }: Point3) -> Quad {
        self.quad_at(0) * Quad::splat(x)
            + self.quad_at(3) * Quad::splat(y)
            + self.quad_at(6) * Quad::splat(z)
    }

    #[inline(always)]
    fn quad_at(&self, start: usize) -> Quad {
        let m: &[f32; 12] = bytemuck::must_cast_ref(self);
        Quad::new([m[start], m[start + 1], m[start + 2], m[start + 3]])
    }
}

#[inline(always)]
fn to_point(row: Quad) -> Point3 {
    let [x, y, z, _] = row.to_array();
    Point3 { x, y, z }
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
