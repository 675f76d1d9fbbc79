//! ufbx's numbers as a scene's.

use maxkit_math::{Matrix3, Point3, Quat};

pub(super) fn point(ufbx::Vec3 { x, y, z }: ufbx::Vec3) -> Point3 {
    Point3::new(x as f32, y as f32, z as f32)
}

pub(super) fn color(ufbx::Vec4 { x, y, z, .. }: ufbx::Vec4) -> Point3 {
    point(ufbx::Vec3 { x, y, z })
}

/// ufbx's quaternions turn the other way.
pub(super) fn rotation(ufbx::Quat { x, y, z, w }: ufbx::Quat) -> Quat {
    Quat::new(x as f32, y as f32, z as f32, w as f32).conjugate()
}

pub(super) fn matrix(matrix: &ufbx::Matrix) -> Matrix3 {
    let rows = [
        [matrix.m00, matrix.m10, matrix.m20],
        [matrix.m01, matrix.m11, matrix.m21],
        [matrix.m02, matrix.m12, matrix.m22],
        [matrix.m03, matrix.m13, matrix.m23],
    ];
    Matrix3::from_rows(rows.map(|[x, y, z]| point(ufbx::Vec3 { x, y, z })))
}

/// A number that a parameter can hold, or else `None`.
pub(super) fn finite(number: f64) -> Option<f32> {
    Some(number as f32).filter(|number| number.is_finite())
}

/// A property that is a number.
pub(super) fn number(element: &ufbx::Element, name: &str) -> Option<f32> {
    finite(element.props.find_prop(name)?.value_vec4.x)
}

/// A property that is a switch.
pub(super) fn flag(element: &ufbx::Element, name: &str) -> Option<bool> {
    Some(element.props.find_prop(name)?.value_int != 0)
}
