//! Between glTF's Y-up axes and the scene's Z-up axes, without changing a bit.

use maxkit_bake::Space;
use maxkit_io::UpAxis;
use maxkit_math::{Matrix3, Point3, Quat};

/// The object offset of a camera or a light. It faces its own -Z, in glTF as in a scene, while its
/// node's axes are turned with all the others.
pub(crate) const FACING: Matrix3 = Matrix3::from_rows([
    Point3::X,
    Point3::Z,
    Point3::new(0.0, -1.0, 0.0),
    Point3::ZERO,
]);

#[inline]
pub(super) fn to_scene(point: Point3) -> Point3 {
    Point3::new(point.x, opposite(point.z), point.y)
}

#[inline]
pub(super) fn to_file(point: Point3) -> Point3 {
    Space::new(UpAxis::Y, 1.0).direction(point)
}

/// A position in metres, which may overflow.
#[inline]
pub(super) fn position_to_file(point: Point3, metres_per_unit: f64) -> [f32; 3] {
    Space::new(UpAxis::Y, metres_per_unit)
        .point(point)
        .to_array()
}

pub(super) fn matrix_to_scene(matrix: Matrix3) -> Matrix3 {
    let [x, y, z, translation] = matrix.rows().map(to_scene);
    Matrix3::from_rows([x, reversed(z), y, translation])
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

/// glTF's quaternions turn the other way than a scene's.
pub(super) fn conjugate([x, y, z, w]: [f32; 4]) -> [f32; 4] {
    [opposite(x), opposite(y), opposite(z), w]
}

pub(super) fn rotation_to_scene([x, y, z, w]: [f32; 4]) -> Quat {
    let Point3 { x, y, z } = to_scene(Point3::new(x, y, z));
    conjugate([x, y, z, w]).into()
}

/// A scale along each axis, either way.
pub(super) fn swap_scale([x, y, z]: [f32; 3]) -> [f32; 3] {
    [x, z, y]
}
