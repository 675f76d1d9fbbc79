//! A matrix's rows in SIMD registers. The fourth lane of each is of no account.

use super::Matrix3;
use crate::{
    point::Point3,
    simd::{Quad, quad, shuffle},
};

#[derive(Clone, Copy)]
pub(super) struct Quads(pub(super) [Quad; 4]);

impl Quads {
    /// Each load runs on into the next row; the last starts early instead.
    #[inline(always)]
    pub(super) fn of(matrix: &Matrix3) -> Self {
        let m: &[f32; 12] = bytemuck::cast_ref(matrix);
        let at = |i: usize| quad([m[i], m[i + 1], m[i + 2], m[i + 3]]);
        Self([at(0), at(3), at(6), shuffle(at(8), [1, 2, 3, 3])])
    }

    #[inline(always)]
    pub(super) fn to_matrix(self) -> Matrix3 {
        let [x, y, z, t] = self.0;
        let packed = [
            quad([x[0], x[1], x[2], y[0]]),
            quad([y[1], y[2], z[0], z[1]]),
            quad([z[2], t[0], t[1], t[2]]),
        ];
        bytemuck::cast([*packed[0], *packed[1], *packed[2]])
    }

    #[inline(always)]
    pub(super) fn vector(&self, vector: Point3) -> Quad {
        self.0[0] * vector.x + self.0[1] * vector.y + self.0[2] * vector.z
    }

    #[inline(always)]
    pub(super) fn point(&self, point: Point3) -> Quad {
        self.vector(point) + self.0[3]
    }
}

#[inline(always)]
pub(super) fn to_point(row: Quad) -> Point3 {
    Point3::new(row[0], row[1], row[2])
}
