//! The curve between the numbers of a display and amounts of light.

use maxkit_math::Point3;

/// The linear colour of one that is given in sRGB, as a colour picker shows it.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_scene::materials::{linear_to_srgb, srgb_to_linear};
///
/// let grey = srgb_to_linear(Point3::splat(0.5));
/// assert!((grey.x - 0.214).abs() < 1e-3);
/// assert_eq!(linear_to_srgb(grey), Point3::splat(0.5));
/// ```
pub fn srgb_to_linear(color: Point3) -> Point3 {
    each_part(color, |part| match part <= 0.04045 {
        true => part / 12.92,
        false => libm::pow((part + 0.055) / 1.055, 2.4),
    })
}

/// The sRGB numbers of a linear colour. It undoes [`srgb_to_linear`].
pub fn linear_to_srgb(color: Point3) -> Point3 {
    each_part(color, |part| match part <= 0.003_130_8 {
        true => part * 12.92,
        false => 1.055 * libm::pow(part, 1.0 / 2.4) - 0.055,
    })
}

fn each_part(color: Point3, curve: fn(f64) -> f64) -> Point3 {
    let parts = color.to_array();
    parts.map(|part| curve(part.into()) as f32).into()
}
