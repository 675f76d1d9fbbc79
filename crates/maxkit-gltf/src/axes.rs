//! Between glTF's Y-up axes and the scene's Z-up axes, without changing a bit.

use maxkit_math::{Matrix3, Point3, Quat};

#[inline]
pub(super) fn to_scene(point: Point3) -> Point3 {
    Point3::new(point.x, opposite(point.z), point.y)
}

#[inline]
pub(super) fn to_file(point: Point3) -> Point3 {
    Point3::new(point.x, point.z, opposite(point.y))
}

/// A position in metres, which may overflow.
#[inline]
pub(super) fn position_to_file(point: Point3, metres_per_unit: f64) -> [f32; 3] {
    let lengths = to_file(point).to_array();
    if metres_per_unit == 1.0 {
        return lengths;
    }
    lengths.map(|length| (f64::from(length) * metres_per_unit) as f32)
}

pub(super) fn matrix_to_scene(matrix: Matrix3) -> Matrix3 {
    let [x, y, z, translation] = matrix.rows().map(to_scene);
    Matrix3::from_rows([x, reversed(z), y, translation])
}

pub(super) fn matrix_to_file(matrix: Matrix3) -> Matrix3 {
    let [x, y, z, translation] = matrix.rows().map(to_file);
    Matrix3::from_rows([x, z, reversed(y), translation])
}

/// V runs down in glTF and up in a scene.
#[inline]
pub(super) fn flip_v([u, v]: [f32; 2]) -> [f32; 2] {
    [u, 1.0 - v]
}

fn reversed(axis: Point3) -> Point3 {
    axis.to_array().map(opposite).into()
}

/// Subtracting from zero would lose a -0, and negating would make one.
#[inline]
fn opposite(number: f32) -> f32 {
    if number == 0.0 { number } else { -number }
}

/// A glTF quaternion. It turns the other way than a scene's.
pub(super) fn rotation_to_scene([x, y, z, w]: [f32; 4]) -> Quat {
    let axis = reversed(to_scene(Point3::new(x, y, z)));
    Quat::new(axis.x, axis.y, axis.z, w)
}

pub(super) fn rotation_to_file(rotation: Quat) -> [f32; 4] {
    let [x, y, z, w] = rotation.to_array();
    let axis = to_file(reversed(Point3::new(x, y, z)));
    [axis.x, axis.y, axis.z, w]
}

/// A scale along each axis, either way.
pub(super) fn swap_scale([x, y, z]: [f32; 3]) -> [f32; 3] {
    [x, z, y]
}
