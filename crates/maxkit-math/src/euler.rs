//! Euler angles.

use core::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::{matrix3::Matrix3, rotation::Quat};

/// Nearer to gimbal lock than this, `f32` cannot tell the first angle from the third.
const GIMBAL_LOCK: f64 = 3e-7;

/// The fixed axes that three Euler angles turn about, in the order they are applied.
///
/// The angles are in radians, right-handed like [`Matrix3::from_rotation_x`], and listed in that
/// same order.
///
/// ```
/// use maxkit_math::{EulerOrder, Matrix3};
///
/// let turn = Matrix3::from_euler(EulerOrder::Zxy, [0.1, 0.2, 0.3]);
/// assert!(turn.abs_diff_eq(Matrix3::from_rotation_z(0.1).rotate_x(0.2).rotate_y(0.3), 1e-6));
///
/// let [z, x, y] = turn.to_euler(EulerOrder::Zxy);
/// assert!((z - 0.1).abs() + (x - 0.2).abs() + (y - 0.3).abs() < 1e-6);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum EulerOrder {
    /// X, then Y, then Z.
    #[default]
    Xyz,
    /// X, then Z, then Y.
    Xzy,
    /// Y, then Z, then X.
    Yzx,
    /// Y, then X, then Z.
    Yxz,
    /// Z, then X, then Y.
    Zxy,
    /// Z, then Y, then X.
    Zyx,
    /// X, then Y, then X again.
    Xyx,
    /// Y, then Z, then Y again.
    Yzy,
    /// Z, then X, then Z again.
    Zxz,
}

impl EulerOrder {
    /// Each order with the indices of its axes, by the SDK's number.
    const TABLE: [(Self, [usize; 3]); 9] = [
        (Self::Xyz, [0, 1, 2]),
        (Self::Xzy, [0, 2, 1]),
        (Self::Yzx, [1, 2, 0]),
        (Self::Yxz, [1, 0, 2]),
        (Self::Zxy, [2, 0, 1]),
        (Self::Zyx, [2, 1, 0]),
        (Self::Xyx, [0, 1, 0]),
        (Self::Yzy, [1, 2, 1]),
        (Self::Zxz, [2, 0, 2]),
    ];

    /// The order that the SDK numbers `code`, from 0 to 8.
    pub fn from_code(code: u32) -> Option<Self> {
        Self::TABLE
            .get(usize::try_from(code).ok()?)
            .map(|(order, _)| *order)
    }

    /// The SDK's number for this order.
    pub const fn code(self) -> u32 {
        self as u32
    }

    fn axes(self) -> [usize; 3] {
        Self::TABLE[self as usize].1
    }
}

/// # Euler angles
impl Quat {
    /// The rotation by three `angles`, in the order they are applied.
    #[doc(alias = "EulerToQuat")]
    pub fn from_euler(order: EulerOrder, angles: [f32; 3]) -> Self {
        let [first, second, third] = core::array::from_fn(|step| {
            let (sin, cos) = libm::sincosf(angles[step] * 0.5);
            let mut turn = [0.0, 0.0, 0.0, cos];
            turn[order.axes()[step]] = -sin;
            Self::from(turn)
        });
        first * second * third
    }

    /// The three angles of this rotation, in the order they are applied.
    ///
    /// The first and third are within ±π. The second is within ±π/2, or from 0 to π where the
    /// order repeats an axis. At gimbal lock the third is zero.
    #[doc(alias = "QuatToEuler")]
    pub fn to_euler(self, order: EulerOrder) -> [f32; 3] {
        let [i, j, last] = order.axes();
        let repeats = last == i;
        let handedness = if j == (i + 1) % 3 { 1.0 } else { -1.0 };
        let q = self.conjugate().to_array().map(f64::from);
        let (w, qi, qj, qk) = (q[3], q[i], q[j], q[3 - i - j] * handedness);
        // A quarter turn about the middle axis makes any order one that repeats. Then the phases
        // of (a, b) and (c, d) are half the sum and half the difference of the outer angles.
        let [a, b, c, d] = if repeats {
            [w, qi, qj, qk]
        } else {
            [w - qj, qi + qk, qj + w, qk - qi]
        };
        let (near, far) = (libm::hypot(a, b), libm::hypot(c, d));
        let (sum, difference) = (libm::atan2(b, a), libm::atan2(d, c));
        let (first, third) = if far <= near * GIMBAL_LOCK {
            (2.0 * sum, 0.0)
        } else if near <= far * GIMBAL_LOCK {
            (-2.0 * difference, 0.0)
        } else {
            (sum - difference, sum + difference)
        };
        let second = 2.0 * libm::atan2(far, near);
        let angles = if repeats {
            [first, second, third]
        } else {
            [first, second - FRAC_PI_2, third * handedness]
        };
        angles.map(|angle| if angle.abs() > PI { angle - TAU.copysign(angle) } else { angle } as f32)
    }
}

/// # Euler angles
impl Matrix3 {
    /// The rotation by three `angles`, in the order they are applied.
    #[doc(alias = "EulerToMatrix")]
    pub fn from_euler(order: EulerOrder, angles: [f32; 3]) -> Self {
        let about = [
            Self::from_rotation_x,
            Self::from_rotation_y,
            Self::from_rotation_z,
        ];
        let [i, j, k] = order.axes();
        about[i](angles[0]) * about[j](angles[1]) * about[k](angles[2])
    }

    /// The angles of the rotation that [`decompose`](Self::decompose) finds, in the ranges of
    /// [`Quat::to_euler`].
    #[doc(alias = "MatrixToEuler")]
    pub fn to_euler(&self, order: EulerOrder) -> [f32; 3] {
        self.decompose().rotation.to_euler(order)
    }
}
