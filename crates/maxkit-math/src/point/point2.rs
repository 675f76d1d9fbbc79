use bytemuck::{Pod, Zeroable};

use super::{methods::point_methods, operators::point_operators};

/// A point or vector in the plane. `*` and `/` between two points work per component.
///
/// ```
/// use maxkit_math::Point2;
///
/// let p = Point2::new(3.0, 4.0);
/// assert_eq!(p.length(), 5.0);
/// assert_eq!(p * Point2::new(2.0, 0.5), Point2::new(6.0, 2.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "[f32; 2]", into = "[f32; 2]")
)]
#[repr(C)]
pub struct Point2 {
    /// The first coordinate.
    pub x: f32,
    /// The second coordinate.
    pub y: f32,
}

impl Point2 {
    /// The unit vector along X.
    pub const X: Self = Self::new(1.0, 0.0);
    /// The unit vector along Y.
    pub const Y: Self = Self::new(0.0, 1.0);

    /// Twice the signed area of the triangle spanned by the two vectors: positive when
    /// `other` lies counter-clockwise of `self`.
    #[inline]
    pub fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }
}

point_methods!(Point2, 2, x, y);
point_operators!(Point2, 2, 0 => x, 1 => y);
