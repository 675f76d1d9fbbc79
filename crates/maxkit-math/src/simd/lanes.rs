use core::ops::{Add, BitAnd, Div, Mul, Neg, Sub};

use crate::{float, point::Point3};

/// One number for each of the points that are worked on together.
pub(crate) trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f32, Output = Self>
    + Mul<f32, Output = Self>
{
    /// One truth value for each lane.
    type Mask: Copy + BitAnd<Output = Self::Mask>;

    /// `value` in as many lanes as `self` has.
    fn fill(self, value: f32) -> Self;
    fn magnitude(self) -> Self;
    fn root(self) -> Self;
    /// Negated wherever the sign bit of `sign` is set.
    fn times_sign(self, sign: Self) -> Self;
    fn less(self, other: Self) -> Self::Mask;
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self;
}

impl Lanes for f32 {
    type Mask = bool;

    #[inline(always)]
    fn fill(self, value: f32) -> Self {
        value
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn root(self) -> Self {
        float::sqrt(self)
    }

    #[inline(always)]
    fn times_sign(self, sign: Self) -> Self {
        Self::from_bits(self.to_bits() ^ (sign.to_bits() & (1 << 31)))
    }

    #[inline(always)]
    fn less(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn choose(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }
}

/// The rows of a matrix, applied to lanes in the same order of operations as to a `Point3`.
#[derive(Clone, Copy)]
pub(crate) struct Affine(pub(crate) [Point3; 4]);

impl Affine {
    #[inline(always)]
    pub(crate) fn point<L: Lanes>(&self, point: [L; 3]) -> [L; 3] {
        let ([x, y, z], offset) = (self.vector(point), self.0[3]);
        [x + offset.x, y + offset.y, z + offset.z]
    }

    #[inline(always)]
    pub(crate) fn vector<L: Lanes>(&self, [x, y, z]: [L; 3]) -> [L; 3] {
        let [a, b, c, _] = self.0;
        [
            x * a.x + y * b.x + z * c.x,
            x * a.y + y * b.y + z * c.y,
            x * a.z + y * b.z + z * c.z,
        ]
    }
}
