//! The affine transform.

mod apply;
mod batch;
mod build;
mod compose;
mod inverse;
mod quads;
mod slices;

#[cfg(feature = "rayon")]
pub(crate) use batch::assert_same_length;
use bytemuck::{Pod, Zeroable};

use crate::{float, point::Point3};

/// An affine transform: the images of the X, Y and Z axes, then the translation, as four rows.
///
/// Points are row vectors, so `point * a * b` applies `a` first. Methods return the changed
/// matrix and leave `self` alone.
///
/// # Example: from an object's space to the world and back
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
///
/// let to_world = Matrix3::from_scale(Point3::splat(2.0))
///     .rotate_z(90f32.to_radians())
///     .translate(Point3::new(0.0, 0.0, 5.0));
///
/// let in_world = Point3::X * to_world;
/// assert!(in_world.abs_diff_eq(Point3::new(0.0, 2.0, 5.0), 1e-6));
///
/// let to_object = to_world.inverse().expect("no scale is zero");
/// assert!((in_world * to_object).abs_diff_eq(Point3::X, 1e-6));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
#[repr(C)]
pub struct Matrix3 {
    rows: [Point3; 4],
}

impl Matrix3 {
    /// The transform that changes nothing, which is also the default.
    #[doc(alias = "IdentityMatrix")]
    pub const IDENTITY: Self = Self::from_rows([Point3::X, Point3::Y, Point3::Z, Point3::ZERO]);

    /// A matrix from its rows: where X, Y and Z go, then the translation.
    #[inline]
    pub const fn from_rows(rows: [Point3; 4]) -> Self {
        Self { rows }
    }

    /// The four rows. Index the matrix to read or write one of them.
    #[doc(alias = "GetRow")]
    #[inline]
    pub const fn rows(&self) -> [Point3; 4] {
        self.rows
    }

    /// The three columns, each ending with its part of the translation.
    #[doc(alias = "GetColumn")]
    #[inline]
    pub fn columns(&self) -> [[f32; 4]; 3] {
        core::array::from_fn(|i| self.rows.map(|row| row[i]))
    }

    /// The last row: where the origin goes.
    #[doc(alias = "GetTrans")]
    #[inline]
    pub const fn translation(&self) -> Point3 {
        self.rows[3]
    }

    /// This matrix with its translation replaced.
    #[doc(alias = "SetTrans")]
    #[inline]
    #[must_use]
    pub const fn with_translation(mut self, translation: Point3) -> Self {
        self.rows[3] = translation;
        self
    }

    /// This matrix with a zero translation.
    #[doc(alias = "NoTrans")]
    #[inline]
    #[must_use]
    pub const fn no_trans(self) -> Self {
        self.with_translation(Point3::ZERO)
    }

    /// The translation alone. As in the SDK, scale goes along with the rotation.
    #[doc(alias = "NoRot")]
    #[inline]
    #[must_use]
    pub const fn no_rot(self) -> Self {
        Self::from_translation(self.translation())
    }

    /// This matrix with each axis at length 1. Shear, a mirror and a zero axis stay.
    #[doc(alias = "NoScale")]
    #[must_use]
    pub fn no_scale(self) -> Self {
        let [x, y, z, translation] = self.rows;
        Self::from_rows([x.normalize(), y.normalize(), z.normalize(), translation])
    }

    /// Whether no element is infinite or NaN.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.rows.iter().all(|row| row.is_finite())
    }

    /// Whether no element differs from `other`'s by more than `tolerance`.
    #[doc(alias = "Equals")]
    pub fn abs_diff_eq(&self, other: Self, tolerance: f32) -> bool {
        let elements = |matrix: Self| -> [f32; 12] { bytemuck::cast(matrix) };
        float::all_within(&elements(*self), &elements(other), tolerance)
    }
}

impl Default for Matrix3 {
    #[inline]
    fn default() -> Self {
        Self::IDENTITY
    }
}

/// One row. Panics past row 3; `rows().get(index)` does not.
impl core::ops::Index<usize> for Matrix3 {
    type Output = Point3;
    #[inline]
    #[track_caller]
    fn index(&self, row: usize) -> &Point3 {
        &self.rows[row]
    }
}

impl core::ops::IndexMut<usize> for Matrix3 {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, row: usize) -> &mut Point3 {
        &mut self.rows[row]
    }
}
