//! A scene's cameras and lights face along -Z. In FBX a camera faces along +X, and a light along -Y.

use maxkit_math::{Matrix3, Point3};

/// From the space of a scene's camera into that of an FBX camera.
pub(crate) const CAMERA: Matrix3 = Matrix3::from_rows([
    Point3::Z,
    Point3::Y,
    Point3::new(-1.0, 0.0, 0.0),
    Point3::ZERO,
]);

/// From the space of a scene's light into that of an FBX light.
pub(crate) const LIGHT: Matrix3 = Matrix3::from_rows([
    Point3::X,
    Point3::new(0.0, 0.0, -1.0),
    Point3::Y,
    Point3::ZERO,
]);

/// The scale of a node whose transform is put after `turn`, which only exchanges axes.
pub(crate) fn turned_scale(turn: &Matrix3, scale: Point3) -> Point3 {
    let along = |axis: usize| (turn[axis] * turn[axis]).dot(scale);
    Point3::new(along(0), along(1), along(2))
}
