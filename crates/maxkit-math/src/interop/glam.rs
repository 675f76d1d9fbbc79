use glam::{Affine3A, Mat4, Vec2, Vec3, Vec3A};

use super::convert;
use crate::{
    matrix3::Matrix3,
    point::{Point2, Point3},
    rotation::Quat,
};

convert!(Point2, Vec2, by [f32; 2]);
convert!(Point3, Vec3, by [f32; 3]);
convert!(Point3, Vec3A, by [f32; 3]);

convert!(
    /// Keeps the rotation, and so conjugates: glam's quaternions are right-handed.
    Quat,
    glam::Quat,
    |ours| Self::from_array(ours.conjugate().to_array()),
    |theirs| Self::from(theirs.to_array()).conjugate()
);

convert!(
    /// Keeps the transform: our rows are glam's columns, and our `a * b` is its `b * a`.
    Matrix3,
    Affine3A,
    |ours| Self::from_cols_array(&bytemuck::cast(ours)),
    |theirs| bytemuck::cast(theirs.to_cols_array())
);

/// Keeps the transform. There is no way back, since a `Mat4` may hold a projection.
impl From<Matrix3> for Mat4 {
    #[inline]
    fn from(matrix: Matrix3) -> Self {
        Affine3A::from(matrix).into()
    }
}
