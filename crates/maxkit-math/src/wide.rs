//! Matrices in `f64`, for the work that `f32` would overflow or round away.

use core::array::from_fn;

use crate::{float::saturate, point::Point3};

pub(crate) type Vector = [f64; 3];

/// The relative error that a short chain of `f32` products leaves in a matrix.
pub(crate) const ROUNDING: f64 = 4.0 * f32::EPSILON as f64;

/// The 3×3 part of a transform, by rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Linear(pub(crate) [Vector; 3]);

impl Linear {
    pub(crate) const IDENTITY: Self = Self([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);

    /// `self`, then `other`.
    pub(crate) fn then(&self, other: &Self) -> Self {
        Self(self.0.map(|row| other.apply(row)))
    }

    pub(crate) fn trace(&self) -> f64 {
        self.0[0][0] + self.0[1][1] + self.0[2][2]
    }

    /// The first three of `rows`.
    pub(crate) fn of(rows: &[Point3; 4]) -> Self {
        Self(from_fn(|i| widen(rows[i])))
    }

    pub(crate) fn apply(&self, v: Vector) -> Vector {
        let [a, b, c] = self.0;
        from_fn(|i| v[0] * a[i] + v[1] * b[i] + v[2] * c[i])
    }

    pub(crate) fn transpose(&self) -> Self {
        Self(from_fn(|i| self.0.map(|row| row[i])))
    }

    pub(crate) fn determinant(&self) -> f64 {
        let [a, b, c] = self.0;
        dot(a, cross(b, c))
    }

    /// The inverse transpose times the determinant, which a singular matrix has too.
    pub(crate) fn cofactors(&self) -> Self {
        let [a, b, c] = self.0;
        Self([cross(b, c), cross(c, a), cross(a, b)])
    }

    /// Whether the matrix is within a few `f32` roundings of a flat one. A scale before or after
    /// it, however unequal, loses no precision, so it is judged with that scale taken out.
    pub(crate) fn is_singular(&self) -> bool {
        let is_flat = |matrix: Self| {
            let balanced = matrix.with_unit_rows().transpose().with_unit_rows();
            // About the thinnest extent of the unit sphere's image, over its widest.
            let spread = balanced.norm() * balanced.cofactors().norm();
            balanced.determinant().abs() <= spread * ROUNDING
        };
        !self.determinant().is_finite() || (is_flat(*self) && is_flat(self.transpose()))
    }

    /// Whether it mirrors. The sign of a singular matrix's determinant is only rounding.
    pub(crate) fn mirrors(&self) -> bool {
        self.determinant() < 0.0 && !self.is_singular()
    }

    /// The root of the sum of all squares.
    pub(crate) fn norm(&self) -> f64 {
        libm::sqrt(self.0.iter().map(|&row| dot(row, row)).sum())
    }

    fn with_unit_rows(&self) -> Self {
        Self(self.0.map(|row| unit(row).unwrap_or_default()))
    }

    pub(crate) fn inverse(&self) -> Option<Self> {
        let factor = 1.0 / self.determinant();
        (!self.is_singular())
            .then(|| Self(self.cofactors().transpose().0.map(|r| scale(r, factor))))
    }
}

/// `point` through the affine transform with these `rows`.
pub(crate) fn transform(rows: &[Point3; 4], point: Point3) -> Vector {
    let (turned, offset) = (Linear::of(rows).apply(widen(point)), widen(rows[3]));
    from_fn(|i| turned[i] + offset[i])
}

pub(crate) fn widen(point: Point3) -> Vector {
    point.to_array().map(f64::from)
}

/// Rounds to `f32`; what is too large becomes infinite.
pub(crate) fn narrow(v: Vector) -> Point3 {
    v.map(|c| c as f32).into()
}

/// Rounds to `f32`; what is too large becomes the largest finite value.
pub(crate) fn narrow_finite(v: Vector) -> Point3 {
    v.map(saturate).into()
}

pub(crate) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

pub(crate) fn scale(v: Vector, factor: f64) -> Vector {
    v.map(|c| c * factor)
}

pub(crate) fn length(v: Vector) -> f64 {
    libm::sqrt(dot(v, v))
}

pub(crate) fn unit(v: Vector) -> Option<Vector> {
    let length = length(v);
    length.is_normal().then(|| v.map(|c| c / length))
}
