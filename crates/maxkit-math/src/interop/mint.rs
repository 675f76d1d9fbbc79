use mint::{ColumnMatrix3x4, IntoMint, Quaternion, Vector2, Vector3};

use super::convert;
use crate::{
    matrix3::Matrix3,
    point::{Point2, Point3},
    rotation::Quat,
};

convert!(Point2, Vector2<f32>, by [f32; 2]);
convert!(Point2, mint::Point2<f32>, by [f32; 2]);
convert!(Point3, Vector3<f32>, by [f32; 3]);
convert!(Point3, mint::Point3<f32>, by [f32; 3]);

convert!(
    /// Keeps the rotation, and so conjugates: mint's users read a quaternion as right-handed.
    Quat,
    Quaternion<f32>,
    |ours| ours.conjugate().to_array().into(),
    |theirs| Self::new(theirs.v.x, theirs.v.y, theirs.v.z, theirs.s).conjugate()
);

convert!(
    /// Keeps the transform, for column vectors: our rows are its columns.
    Matrix3,
    ColumnMatrix3x4<f32>,
    |ours| ours.rows().map(Point3::to_array).into(),
    |theirs| Self::from_rows([theirs.x, theirs.y, theirs.z, theirs.w].map(Point3::from))
);

impl IntoMint for Point2 {
    type MintType = Vector2<f32>;
}

impl IntoMint for Point3 {
    type MintType = Vector3<f32>;
}

impl IntoMint for Quat {
    type MintType = Quaternion<f32>;
}

impl IntoMint for Matrix3 {
    type MintType = ColumnMatrix3x4<f32>;
}
