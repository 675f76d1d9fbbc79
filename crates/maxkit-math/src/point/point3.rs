use bytemuck::{Pod, Zeroable};

use super::{methods::point_methods, operators::point_operators};

/// A point, vector or UVW coordinate. `*` and `/` between two points work per component.
///
/// ```
/// use maxkit_math::Point3;
///
/// let edge = Point3::new(0.0, 3.0, 4.0);
/// assert_eq!(edge.length(), 5.0);
/// assert_eq!(Point3::X.cross(edge).normalize(), Point3::new(0.0, -0.8, 0.6));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "[f32; 3]", into = "[f32; 3]")
)]
#[doc(alias = "UVVert")]
#[repr(C)]
pub struct Point3 {
    /// The first coordinate, or U.
    pub x: f32,
    /// The second coordinate, or V.
    pub y: f32,
    /// The third coordinate, which points up, or W.
    pub z: f32,
}

impl Point3 {
    /// The unit vector along X.
    pub const X: Self = Self::new(1.0, 0.0, 0.0);
    /// The unit vector along Y.
    pub const Y: Self = Self::new(0.0, 1.0, 0.0);
    /// The unit vector along Z.
    pub const Z: Self = Self::new(0.0, 0.0, 1.0);

    /// The right-handed cross product.
    #[doc(alias = "CrossProd")]
    #[inline]
    #[must_use]
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }
}

point_methods!(Point3, 3, x, y, z);
point_operators!(Point3, 3, 0 => x, 1 => y, 2 => z);
