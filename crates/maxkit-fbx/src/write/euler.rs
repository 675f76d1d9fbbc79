//! Rotations as FBX holds them: in degrees about the fixed X, then Y, then Z.

use maxkit_math::{EulerOrder, Point3, Quat};

/// Within so many degrees of a quarter turn about Y, the other two angles turn about one axis.
const GIMBAL_LOCK: f32 = 1e-3;

pub(super) fn angles(rotation: Quat) -> Point3 {
    let tidy = |radians: f32| {
        let degrees = radians.to_degrees();
        let is_whole = (degrees - degrees.round()).abs() < 2e-5;
        // Adding zero clears -0.
        (if is_whole { degrees.round() } else { degrees }) + 0.0
    };
    rotation.to_euler(EulerOrder::Xyz).map(tidy).into()
}

pub(super) fn rotation(angles: Point3) -> Quat {
    Quat::from_euler(
        EulerOrder::Xyz,
        angles.to_array().map(|it| (it % 360.0).to_radians()),
    )
}

/// Of all the angles that give the rotation, those nearest to `previous`.
pub(super) fn angles_near(rotation: Quat, previous: Point3) -> Point3 {
    let Point3 { x, y, z } = angles(rotation);
    let candidates = match 90.0 - y.abs() < GIMBAL_LOCK {
        true => [Point3::new(x + y.signum() * (previous.z - z), y, previous.z); 2],
        false => [
            Point3::new(x, y, z),
            Point3::new(x + 180.0, 180.0 - y, z + 180.0),
        ],
    };
    let [first, second] = candidates.map(|angles| {
        let turns = ((previous - angles) / 360.0).to_array().map(f32::round);
        angles + Point3::from(turns) * 360.0
    });
    if (first - previous).length() <= (second - previous).length() {
        first
    } else {
        second
    }
}
