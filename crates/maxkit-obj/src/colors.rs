//! The scales on which files give the colours of vertices.

use maxkit_io::ColorSpace;

/// Whether these numbers run to 255, where the usual ones run to 1. A few above 1 are bright light.
pub(crate) fn are_bytes(numbers: impl Iterator<Item = f32> + Clone) -> bool {
    let highest = numbers.clone().fold(0.0, f32::max);
    let is_whole = |number: f32| number.fract() == 0.0;
    highest > 1.0 && highest <= 255.0 && (highest > 16.0 || { numbers }.all(is_whole))
}

/// How a file's numbers stand to a scene's.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Scale {
    pub(crate) space: ColorSpace,
    pub(crate) is_bytes: bool,
}

impl Scale {
    pub(crate) fn of_alpha(self) -> Self {
        Self {
            space: ColorSpace::Linear,
            ..self
        }
    }

    pub(crate) fn to_scene(self, number: f32) -> f32 {
        let number = f64::from(number) / self.full();
        (match self.space {
            ColorSpace::Srgb if number <= 0.04045 => number / 12.92,
            ColorSpace::Srgb => libm::pow((number.min(1e9) + 0.055) / 1.055, 2.4),
            _ => number,
        }) as f32
    }

    /// Of the numbers that mean `value`, one with few decimals.
    pub(crate) fn to_file(self, value: f32) -> f32 {
        if self == Self::default() {
            return value;
        }
        let linear = f64::from(value);
        let encoded = match self.space {
            ColorSpace::Srgb if linear <= 0.003_130_8 => linear * 12.92,
            ColorSpace::Srgb => 1.055 * libm::pow(linear, 1.0 / 2.4) - 0.055,
            _ => linear,
        };
        let number = (encoded * self.full()).clamp(f32::MIN.into(), f32::MAX.into());
        let shortened = [1e3, 1e6].map(|scale| ((number * scale).round() / scale) as f32);
        let means_it = |&short: &f32| self.to_scene(short) == value;
        shortened
            .into_iter()
            .find(means_it)
            .unwrap_or(number as f32)
    }

    fn full(self) -> f64 {
        if self.is_bytes { 255.0 } else { 1.0 }
    }
}
