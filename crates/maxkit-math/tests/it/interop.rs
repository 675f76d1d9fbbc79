use approx::{
    assert_abs_diff_eq, assert_abs_diff_ne, assert_relative_eq, assert_relative_ne, assert_ulps_eq,
    assert_ulps_ne,
};
use glam::{Affine3A, Mat4, Vec2, Vec3, Vec3A};
use maxkit_math::{Matrix3, Point2, Point3, Quat};

use crate::support::*;

#[test]
fn glam_moves_points_as_we_do() {
    for_all((quat(), matrix(), point()), |(quat, matrix, point)| {
        let theirs = glam::Quat::from(quat);
        assert_abs_diff_eq!(Point3::from(theirs * Vec3::from(point)), point * quat);
        assert_abs_diff_eq!(
            Point3::from(Affine3A::from(matrix).transform_point3a(point.into())),
            point * matrix
        );
        assert_abs_diff_eq!(
            Point3::from(Mat4::from(matrix).transform_point3(point.into())),
            point * matrix
        );
        assert_eq!(
            (Quat::from(theirs), Matrix3::from(Affine3A::from(matrix))),
            (quat, matrix)
        );
    });
    assert_eq!(Vec3A::from(p(1.0, 2.0, 3.0)), Vec3A::new(1.0, 2.0, 3.0));
    assert_eq!(
        (Vec2::from(Point2::Y), Point2::from(Vec2::X)),
        (Vec2::Y, Point2::X)
    );
}

#[test]
fn a_reader_of_mint_moves_points_as_we_do() {
    for_all((quat(), matrix(), point()), |(quat, matrix, point)| {
        let (q, m) = (
            mint::Quaternion::from(quat),
            mint::ColumnMatrix3x4::from(matrix),
        );
        let v = mint::Point3::from(point);
        let turned = glam::Quat::from_xyzw(q.v.x, q.v.y, q.v.z, q.s) * Vec3::new(v.x, v.y, v.z);
        assert_abs_diff_eq!(Point3::from(turned), point * quat);
        assert_abs_diff_eq!(
            m.x.y * v.x + m.y.y * v.y + m.z.y * v.z + m.w.y,
            (point * matrix).y
        );
        assert_eq!(
            (Quat::from(q), Matrix3::from(m), Point3::from(v)),
            (quat, matrix, point)
        );
    });
}

#[test]
fn approx_looks_at_every_element() {
    let moved = |z| Matrix3::from_translation(p(0.0, 0.0, z));
    assert_abs_diff_eq!(moved(0.0), moved(1e-6));
    assert_abs_diff_ne!(moved(0.0), moved(2e-6));
    assert_relative_eq!(moved(1e6), moved(1e6 + 0.0625));
    assert_relative_ne!(moved(1e6), moved(1e6 + 1.0));
    assert_ulps_eq!(moved(1e6), moved(1e6 + 0.25));
    assert_ulps_ne!(moved(1e6), moved(1e6 + 1.0));
}
