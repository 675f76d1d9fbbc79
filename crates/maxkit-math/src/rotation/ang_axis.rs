use super::quat::Quat;
use crate::point::Point3;

/// A rotation as an axis and an angle, which can hold more than one revolution.
///
/// Like the SDK's, it is **left-handed**: a positive angle turns clockwise when the axis points
/// at you.
///
/// ```
/// use maxkit_math::{AngAxis, Point3, Quat};
///
/// let quarter = Quat::from_ang_axis(AngAxis::new(Point3::Z, 90f32.to_radians()));
/// assert!((Point3::X * quarter).abs_diff_eq(-Point3::Y, 1e-6));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct AngAxis {
    /// The axis, of any length. A zero axis means no rotation.
    pub axis: Point3,
    /// The angle in radians.
    pub angle: f32,
}

impl AngAxis {
    /// A left-handed rotation of `angle` radians about `axis`.
    #[inline]
    pub const fn new(axis: Point3, angle: f32) -> Self {
        Self { axis, angle }
    }
}

/// # Axis and angle
impl Quat {
    /// The same rotation as a unit quaternion: (axis · sin(angle / 2), cos(angle / 2)).
    #[doc(alias = "QFromAngAxis")]
    pub fn from_ang_axis(rotation: AngAxis) -> Self {
        let (sin, cos) = libm::sincosf(rotation.angle * 0.5);
        let axis = rotation.axis.try_normalize();
        axis.map_or(Self::IDENTITY, |axis| Self::from_parts(axis * sin, cos))
    }

    /// The same rotation as a unit axis and an angle from 0 to 2π. No rotation gives a zero axis
    /// and a zero angle, as 3ds Max prints it.
    #[doc(alias = "AngAxisFromQ")]
    pub fn to_ang_axis(self) -> AngAxis {
        let angle = 2.0 * libm::atan2f(self.vector().length(), self.w);
        let axis = self.vector().try_normalize();
        axis.map_or_else(AngAxis::default, |axis| AngAxis::new(axis, angle))
    }
}
