//! nalgebra's side of the single operations.

use maxkit_math::{Matrix3, Point3, Quat};
use nalgebra::{Affine3, Matrix4, UnitQuaternion};

use super::single::{Peer, Twin};

type Point = nalgebra::Point3<f32>;
type Matrix = Affine3<f32>;
type Rotation = UnitQuaternion<f32>;

pub(super) struct Nalgebra;

impl Peer for Nalgebra {
    const NAME: &str = "nalgebra";
    type Point = Point;
    type Matrix = Matrix;
    type Quat = Rotation;

    #[inline]
    fn product(first: &Matrix, then: &Matrix) -> Matrix {
        then * first
    }

    #[inline]
    fn inverse(matrix: &Matrix) -> Matrix {
        matrix.try_inverse().expect("no scale is zero")
    }

    #[inline]
    fn transform(matrix: &Matrix, point: &Point) -> Point {
        matrix * point
    }

    #[inline]
    fn quat_product(first: &Rotation, then: &Rotation) -> Rotation {
        then * first
    }

    #[inline]
    fn slerp(start: &Rotation, end: &Rotation, t: f32) -> Rotation {
        start.slerp(end, t)
    }
}

impl Twin<Point3> for Point {
    fn of(ours: Point3) -> Self {
        ours.to_array().into()
    }

    fn is_near(self, ours: Point3) -> bool {
        (self - Self::of(ours)).amax() < 1e-5
    }
}

impl Twin<Matrix3> for Matrix {
    fn of(ours: Matrix3) -> Self {
        Self::from_matrix_unchecked(Matrix4::from_column_slice(
            &glam::Mat4::from(ours).to_cols_array(),
        ))
    }

    fn is_near(self, ours: Matrix3) -> bool {
        (self.matrix() - Self::of(ours).matrix()).amax() < 1e-5
    }
}

impl Twin<Quat> for Rotation {
    fn of(ours: Quat) -> Self {
        Self::new_unchecked(ours.conjugate().to_array().into())
    }

    fn is_near(self, ours: Quat) -> bool {
        (self.coords - Self::of(ours).coords).amax() < 1e-5
    }
}
