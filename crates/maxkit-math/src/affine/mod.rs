//! Splitting a transform into translation, rotation and stretch.

mod polar;
mod stretch;

use polar::Polar;

use crate::{
    matrix3::Matrix3,
    point::Point3,
    rotation::Quat,
    wide::{self, Linear},
};

/// A transform split into parts that can be edited or interpolated, as 3ds Max splits it.
///
/// With U the stretch rotation and R the rotation, the matrix is
/// inverse(U) · scale · U · R · sign, followed by the translation.
///
/// # Example: take the scale and mirror out of a node's transform
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
///
/// let node = Matrix3::from_scale(Point3::new(2.0, 3.0, -4.0)).rotate_z(0.5);
/// let mut parts = node.decompose();
/// assert!(parts.scale.abs_diff_eq(Point3::new(2.0, 3.0, 4.0), 1e-6));
/// assert_eq!(parts.sign, -1.0);
///
/// (parts.scale, parts.sign) = (Point3::ONE, 1.0);
/// assert!((parts.to_matrix().determinant() - 1.0).abs() < 1e-6);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct AffineParts {
    /// The matrix's last row.
    pub translation: Point3,
    /// The rotation nearest to the matrix, once `sign` is taken out. Its sign follows
    /// [`Matrix3::to_quat`].
    pub rotation: Quat,
    /// The axes that `scale` works along, as the smallest rotation that serves. It is the identity
    /// unless there is shear.
    pub stretch_rotation: Quat,
    /// The stretch along each of those axes; never negative.
    pub scale: Point3,
    /// 1, or -1 for a mirror, which negates all three axes.
    pub sign: f32,
}

impl AffineParts {
    /// The matrix that these parts make.
    #[doc(alias = "comp_affine")]
    pub fn to_matrix(&self) -> Matrix3 {
        let unstretch = Matrix3::from_quat(self.stretch_rotation.conjugate());
        let turn = Matrix3::from_quat(self.stretch_rotation * self.rotation);
        (unstretch.scale(self.scale * self.sign) * turn).with_translation(self.translation)
    }
}

/// The parts of the identity.
impl Default for AffineParts {
    fn default() -> Self {
        Self {
            translation: Point3::ZERO,
            rotation: Quat::IDENTITY,
            stretch_rotation: Quat::IDENTITY,
            scale: Point3::ONE,
            sign: 1.0,
        }
    }
}

/// # Taking a transform apart
impl Matrix3 {
    /// Splits the transform by polar decomposition. Any finite matrix gives finite parts, also
    /// if it is sheared, mirrored or singular.
    #[doc(alias = "decomp_affine")]
    pub fn decompose(&self) -> AffineParts {
        let polar = Polar::of(&Linear::of(&self.rows()));
        let (axes, scale) = stretch::least_turned(&polar.axes, polar.scale);
        AffineParts {
            translation: self.translation(),
            rotation: quat_of(&polar.rotation),
            stretch_rotation: quat_of(&axes),
            scale: wide::narrow_finite(scale),
            sign: polar.sign as f32,
        }
    }

    /// The nearest matrix whose axes have length 1 and are at right angles. No axis is favoured.
    /// A mirror and the translation stay.
    #[must_use]
    #[doc(alias = "Orthogonalize")]
    pub fn orthogonalize(self) -> Self {
        let Polar { rotation, sign, .. } = Polar::of(&Linear::of(&self.rows()));
        let [x, y, z] = rotation.0.map(|row| wide::narrow(wide::scale(row, sign)));
        Self::from_rows([x, y, z, self.translation()])
    }

    /// The quaternion of a matrix that has no scale, shear or mirror. For any other, take the
    /// rotation from [`decompose`](Self::decompose), which is slower.
    ///
    /// Of the two quaternions that serve, 3ds Max's is chosen: `w` is positive unless the trace is
    /// negative, and then the largest of `x`, `y` and `z` is negative.
    pub fn to_quat(&self) -> Quat {
        quat_of(&Linear::of(&self.rows()))
    }
}

fn quat_of(rotation: &Linear) -> Quat {
    // Exact ties, as in a third of a turn about a diagonal, must not be left to rounding.
    const TIE: f64 = 1e-12;
    let (m, trace) = (&rotation.0, rotation.trace());
    let skew = [m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]];
    // Each branch is the quaternion times one of its larger components.
    let (vector, w) = if trace >= -TIE {
        (skew, 1.0 + trace)
    } else {
        let i = (1..3).fold(0, |best, i| {
            if m[i][i] > m[best][best] + TIE {
                i
            } else {
                best
            }
        });
        let mut vector: wide::Vector = core::array::from_fn(|j| -(m[i][j] + m[j][i]));
        vector[i] += trace - 1.0;
        (vector, -skew[i])
    };
    let length = libm::sqrt(wide::dot(vector, vector) + w * w);
    [vector[0], vector[1], vector[2], w]
        .map(|c| (c / length) as f32)
        .into()
}
