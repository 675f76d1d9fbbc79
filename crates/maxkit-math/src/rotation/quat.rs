use core::ops::{Add, Mul, MulAssign, Neg, Sub};

use bytemuck::{Pod, Zeroable};

use crate::{
    float,
    point::Point3,
    simd::{Quad, shuffle},
};

/// A rotation as a unit quaternion.
///
/// Like the SDK's, it is **left-handed**: the same four numbers turn the other way in glam, glTF
/// and most other libraries, so take the [`conjugate`](Self::conjugate) when you copy them by
/// hand. `a * b` applies `a` first, as with matrices.
///
/// ```
/// use maxkit_math::{AngAxis, Matrix3, Point3, Quat};
///
/// let a = Quat::from_ang_axis(AngAxis::new(Point3::Z, 0.5));
/// let b = Quat::from_ang_axis(AngAxis::new(Point3::X, 1.0));
/// let both = Matrix3::from_rotation_z(-0.5).rotate_x(-1.0);
/// assert!(Matrix3::from_quat(a * b).abs_diff_eq(both, 1e-6));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "[f32; 4]", into = "[f32; 4]")
)]
#[repr(C)]
pub struct Quat {
    /// The axis's X, times the sine of half the angle.
    pub x: f32,
    /// The axis's Y, times the sine of half the angle.
    pub y: f32,
    /// The axis's Z, times the sine of half the angle.
    pub z: f32,
    /// The cosine of half the angle.
    pub w: f32,
}

impl Quat {
    /// No rotation, which is also the default.
    #[doc(alias = "IdentQuat")]
    pub const IDENTITY: Self = Self::new(0.0, 0.0, 0.0, 1.0);

    /// A quaternion from its components, as they are.
    #[inline]
    pub const fn new(x: f32, y: f32, z: f32, w: f32) -> Self {
        Self { x, y, z, w }
    }

    /// The components in the order x, y, z, w.
    #[inline]
    pub const fn to_array(self) -> [f32; 4] {
        [self.x, self.y, self.z, self.w]
    }

    /// The dot product of the four components.
    #[inline]
    pub fn dot(self, other: Self) -> f32 {
        (self.x * other.x + self.z * other.z) + (self.y * other.y + self.w * other.w)
    }

    /// The length, which is 1 for a rotation.
    #[inline]
    pub fn length(self) -> f32 {
        float::length(self.to_array(), self.dot(self))
    }

    /// This quaternion at length 1, or the identity if it is zero or not finite.
    #[inline]
    #[must_use]
    pub fn normalize(self) -> Self {
        self.try_normalize().unwrap_or(Self::IDENTITY)
    }

    /// This quaternion at length 1, or `None` if it is zero or not finite.
    #[inline]
    pub fn try_normalize(self) -> Option<Self> {
        float::normalize(self.to_array(), self.dot(self)).map(Self::from)
    }

    /// The quaternion with x, y and z negated: for a unit quaternion, the opposite rotation.
    #[inline]
    #[must_use]
    pub fn conjugate(self) -> Self {
        Self::from_parts(-self.vector(), self.w)
    }

    /// The quaternion whose product with this one is the identity, whatever its length.
    /// Zero has none, and stays zero.
    #[doc(alias = "Invert")]
    #[must_use]
    pub fn inverse(self) -> Self {
        let length = self.length();
        let unit = self.conjugate().try_normalize();
        unit.map_or(self, |unit| unit.to_array().map(|c| c / length).into())
    }

    /// Whichever of `self` and `-self`, which are the same rotation, is nearer to `other`.
    #[doc(alias = "MakeClosest")]
    #[inline]
    #[must_use]
    pub fn make_closest(self, other: Self) -> Self {
        if self.dot(other) < 0.0 { -self } else { self }
    }

    /// Whether no component is infinite or NaN.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.vector().is_finite() && self.w.is_finite()
    }

    /// Whether no component differs from `other`'s by more than `tolerance`. To compare
    /// rotations, call [`make_closest`](Self::make_closest) first.
    #[doc(alias = "Equals")]
    pub fn abs_diff_eq(self, other: Self, tolerance: f32) -> bool {
        float::all_within(&self.to_array(), &other.to_array(), tolerance)
    }

    #[inline]
    pub(super) const fn from_parts(vector: Point3, w: f32) -> Self {
        Self::new(vector.x, vector.y, vector.z, w)
    }

    #[inline]
    pub(super) const fn vector(self) -> Point3 {
        Point3::new(self.x, self.y, self.z)
    }
}

impl Default for Quat {
    #[inline]
    fn default() -> Self {
        Self::IDENTITY
    }
}

/// `a * b` applies `a` first.
impl Mul for Quat {
    type Output = Self;
    #[inline]
    fn mul(self, then: Self) -> Self {
        let (a, b) = (Quad::new(self.to_array()), Quad::new(then.to_array()));
        let straight =
            shuffle!(a, [3, 3, 3, 3]) * b - shuffle!(a, [2, 0, 1, 2]) * shuffle!(b, [1, 2, 0, 2]);
        let crossed = shuffle!(a, [0, 1, 2, 0]) * shuffle!(b, [3, 3, 3, 0])
            + shuffle!(a, [1, 2, 0, 1]) * shuffle!(b, [2, 0, 1, 1]);
        (straight + crossed * Quad::new([1.0, 1.0, 1.0, -1.0]))
            .to_array()
            .into()
    }
}

impl MulAssign for Quat {
    #[inline]
    fn mul_assign(&mut self, then: Self) {
        *self = *self * then;
    }
}

/// Scales the four components.
impl Mul<f32> for Quat {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f32) -> Self {
        Self::from_parts(self.vector() * factor, self.w * factor)
    }
}

/// Adds the four components. To combine rotations, multiply.
impl Add for Quat {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_parts(self.vector() + other.vector(), self.w + other.w)
    }
}

impl Sub for Quat {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Rotates the point by a unit quaternion.
impl Mul<Quat> for Point3 {
    type Output = Self;
    #[inline]
    fn mul(self, rotation: Quat) -> Self {
        let across = self.cross(rotation.vector()) * 2.0;
        self + across * rotation.w + across.cross(rotation.vector())
    }
}

/// The same rotation, reached the other way round.
impl Neg for Quat {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::from_parts(-self.vector(), -self.w)
    }
}

impl From<[f32; 4]> for Quat {
    #[inline]
    fn from([x, y, z, w]: [f32; 4]) -> Self {
        Self { x, y, z, w }
    }
}

impl From<Quat> for [f32; 4] {
    #[inline]
    fn from(quat: Quat) -> Self {
        quat.to_array()
    }
}
