use std::f64::consts::{FRAC_PI_2, TAU};

use maxkit_math::{Box3, Point3};

use super::apply::Deformer;

/// Lifts and lowers points along Z in waves, which are straight or round.
#[doc(alias = "Ripple")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wave {
    /// Whether the crests are circles about Z, and not lines along X.
    pub is_round: bool,
    /// The heights of the crests. Straight ones have the first at X = 0 and the second at the
    /// sides of the box. Round ones have the first on the X axis and the second on the Y axis.
    pub amplitudes: [f32; 2],
    /// The distance between two crests. It starts as 50.
    pub wavelength: f32,
    /// How far the waves have travelled towards the origin, in wavelengths.
    pub phase: f32,
    /// The height falls by the factor e over the distance `1 / decay`.
    pub decay: f32,
}

impl Default for Wave {
    fn default() -> Self {
        Self {
            is_round: false,
            amplitudes: [5.0; 2],
            wavelength: 50.0,
            phase: 0.0,
            decay: 0.0,
        }
    }
}

impl Deformer for Wave {
    fn map(&self, point: Point3, bounds: Box3) -> Point3 {
        if self.wavelength == 0.0 {
            return point;
        }
        let [x, y, width] = [point.x, point.y, bounds.size().x].map(f64::from);
        let (distance, blend) = if self.is_round {
            let turn = libm::atan2(y.abs(), x.abs()) / FRAC_PI_2;
            (libm::hypot(x, y), turn * turn * (3.0 - 2.0 * turn))
        } else if width > 0.0 {
            (y, 4.0 * x * x / (width * width))
        } else {
            (y, 0.0)
        };
        let [first, second] = self.amplitudes.map(f64::from);
        let waves = distance / f64::from(self.wavelength) + f64::from(self.phase);
        let fading = libm::exp(-f64::from(self.decay.max(0.0)) * distance.abs());
        let lift = (first + (second - first) * blend) * libm::sin(TAU * waves) * fading;
        point + Point3::Z * lift as f32
    }
}
