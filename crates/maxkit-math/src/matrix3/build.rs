//! Constructors.

use super::Matrix3;
use crate::{
    point::Point3,
    rotation::{AngAxis, Quat},
};

/// # Building a transform
///
/// Angles are in radians. A positive angle turns counter-clockwise when its axis points at you.
impl Matrix3 {
    /// A move by `offset`.
    #[doc(alias = "TransMatrix")]
    #[inline]
    pub const fn from_translation(offset: Point3) -> Self {
        Self::IDENTITY.with_translation(offset)
    }

    /// A scale along each axis.
    #[doc(alias = "ScaleMatrix")]
    #[inline]
    pub const fn from_scale(scale: Point3) -> Self {
        Self::from_axes([
            [scale.x, 0.0, 0.0],
            [0.0, scale.y, 0.0],
            [0.0, 0.0, scale.z],
        ])
    }

    /// A rotation that takes Y towards Z.
    #[doc(alias = "RotateXMatrix")]
    pub fn from_rotation_x(angle: f32) -> Self {
        let (sin, cos) = libm::sincosf(angle);
        Self::from_axes([[1.0, 0.0, 0.0], [0.0, cos, sin], [0.0, -sin, cos]])
    }

    /// A rotation that takes Z towards X.
    #[doc(alias = "RotateYMatrix")]
    pub fn from_rotation_y(angle: f32) -> Self {
        let (sin, cos) = libm::sincosf(angle);
        Self::from_axes([[cos, 0.0, -sin], [0.0, 1.0, 0.0], [sin, 0.0, cos]])
    }

    /// A rotation that takes X towards Y.
    #[doc(alias = "RotateZMatrix")]
    pub fn from_rotation_z(angle: f32) -> Self {
        let (sin, cos) = libm::sincosf(angle);
        Self::from_axes([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])
    }

    /// A rotation about `axis`, which may have any length; the identity if that is zero.
    ///
    /// It turns the same way as [`from_rotation_z`](Self::from_rotation_z) and its kin, and so
    /// against the left-handed [`AngAxis`] of the same numbers.
    #[doc(alias = "RotAngleAxisMatrix")]
    pub fn from_axis_angle(axis: Point3, angle: f32) -> Self {
        Self::from_quat(Quat::from_ang_axis(AngAxis::new(axis, -angle)))
    }

    /// The rotation of a unit quaternion.
    #[doc(alias = "MakeMatrix", alias = "SetRotate")]
    #[inline]
    pub fn from_quat(Quat { x, y, z, w }: Quat) -> Self {
        Self::from_axes([
            [
                1.0 - 2.0 * (y * y + z * z),
                2.0 * (x * y - w * z),
                2.0 * (x * z + w * y),
            ],
            [
                2.0 * (x * y + w * z),
                1.0 - 2.0 * (x * x + z * z),
                2.0 * (y * z - w * x),
            ],
            [
                2.0 * (x * z - w * y),
                2.0 * (y * z + w * x),
                1.0 - 2.0 * (x * x + y * y),
            ],
        ])
    }

    /// A `roll` about Z, then a `pitch` about X, then a `yaw` about Y.
    #[doc(alias = "RotateYPRMatrix")]
    pub fn from_yaw_pitch_roll(yaw: f32, pitch: f32, roll: f32) -> Self {
        Self::from_rotation_z(roll).rotate_x(pitch).rotate_y(yaw)
    }

    /// The transform of a camera at `eye`: its -Z points at `target`, and its Y as nearly along
    /// `up` as it can. The view matrix is the inverse.
    ///
    /// Returns `None` if `target` is at `eye`, or `up` is zero or along the line of sight.
    #[doc(alias = "SetFromToUp")]
    pub fn look_at(eye: Point3, target: Point3, up: Point3) -> Option<Self> {
        use crate::wide::{cross, length, narrow, unit, widen};

        let (from, to) = (widen(eye), widen(target));
        let back = unit(core::array::from_fn(|i| from[i] - to[i]))?;
        let across = cross(unit(widen(up))?, back);
        let right = unit(across).filter(|_| length(across) > f64::from(f32::EPSILON))?;
        Some(Self::from_rows([
            narrow(right),
            narrow(cross(back, right)),
            narrow(back),
            eye,
        ]))
    }

    #[inline]
    pub(crate) const fn from_axes([x, y, z]: [[f32; 3]; 3]) -> Self {
        Self::from_rows([
            Point3::new(x[0], x[1], x[2]),
            Point3::new(y[0], y[1], y[2]),
            Point3::new(z[0], z[1], z[2]),
            Point3::ZERO,
        ])
    }
}
