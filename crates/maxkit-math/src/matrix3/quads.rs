//! A matrix's rows in SIMD registers. The fourth lane of each is of no account.

use bytemuck::must_cast;

use super::Matrix3;
use crate::simd::{Quad, shuffle};

#[derive(Clone, Copy)]
pub(super) struct Quads(pub(super) [Quad; 4]);

impl Quads {
    #[inline(always)]
    pub(super) fn of(matrix: &Matrix3) -> Self {
        let [a, b, c] = packed(matrix);
        let y = shuffle!(shuffle!(a, b, [3, 3, 0, 0]), b, [0, 2, 1, 1]);
        Self([
            a,
            y,
            shuffle!(b, c, [2, 3, 0, 0]),
            shuffle!(c, [1, 2, 3, 3]),
        ])
    }

    #[inline(always)]
    pub(super) fn to_matrix(self) -> Matrix3 {
        let [x, y, z, t] = self.0;
        must_cast([
            shuffle!(x, shuffle!(x, y, [2, 2, 0, 0]), [0, 1, 0, 2]),
            shuffle!(y, z, [1, 2, 0, 1]),
            shuffle!(shuffle!(z, t, [2, 2, 0, 0]), t, [0, 2, 1, 2]),
        ])
    }

    /// `first`, then these rows.
    #[inline(always)]
    pub(super) fn after(&self, first: &Matrix3) -> Self {
        let [a, b, c] = packed(first);
        let [a0, a1, a2, a3] = spread(a);
        let [b0, b1, b2, b3] = spread(b);
        let [c0, c1, c2, c3] = spread(c);
        Self([
            self.blend(a0, a1, a2),
            self.blend(a3, b0, b1),
            self.blend(b2, b3, c0),
            self.blend(c1, c2, c3) + self.0[3],
        ])
    }

    #[inline(always)]
    pub(super) fn blend(&self, x: Quad, y: Quad, z: Quad) -> Quad {
        self.0[0] * x + self.0[1] * y + self.0[2] * z
    }
}

#[inline(always)]
fn packed(matrix: &Matrix3) -> [Quad; 3] {
    must_cast(*matrix)
}

/// Each lane in a quad of its own.
#[inline(always)]
pub(super) fn spread(quad: Quad) -> [Quad; 4] {
    [
        shuffle!(quad, [0, 0, 0, 0]),
        shuffle!(quad, [1, 1, 1, 1]),
        shuffle!(quad, [2, 2, 2, 2]),
        shuffle!(quad, [3, 3, 3, 3]),
    ]
}
