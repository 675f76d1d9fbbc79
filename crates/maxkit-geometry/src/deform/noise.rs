use maxkit_math::{Box3, Point3};

use super::apply::Deformer;
use super::perlin::{noise, permuted};

/// Moves points by smooth random amounts, as for terrain or a rock.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Noise {
    /// About the most that a point moves along each axis. It starts as 0.
    pub strength: Point3,
    /// The size of the bumps. It starts as 100.
    pub scale: f32,
    /// Chooses one of 512 patterns.
    pub seed: u32,
    /// Changes the pattern smoothly. It is another one after about 1.
    pub phase: f32,
    /// How many layers there are, each with bumps of half the size, from 1 to 10. A fraction
    /// weakens the last. It starts as 1.
    pub octaves: f32,
    /// At 0 each layer is half as strong as the one before, and at 1 as strong.
    pub roughness: f32,
}

impl Default for Noise {
    fn default() -> Self {
        Self {
            strength: Point3::ZERO,
            scale: 100.0,
            seed: 0,
            phase: 0.0,
            octaves: 1.0,
            roughness: 0.0,
        }
    }
}

impl Deformer for Noise {
    fn map(&self, point: Point3, _: Box3) -> Point3 {
        let Point3 { x, y, z } = point / self.scale.max(1e-5) + Point3::splat(0.5);
        let time = permuted(self.seed as usize) as f32 + self.phase;
        let fading = libm::exp2f(self.roughness - 1.0);
        let (mut sum, mut frequency, mut weight) = (Point3::ZERO, 1.0, 1.0);
        let mut left = self.octaves.clamp(1.0, 10.0);
        while left > 0.0 {
            let layer = |a: f32, b: f32| noise([a, b, time].map(|it| it * frequency));
            sum += Point3::new(layer(y, z), layer(x, z), layer(x, y)) * (weight * left.min(1.0));
            (frequency, weight, left) = (frequency * 2.0, weight * fading, left - 1.0);
        }
        let [sum, strength] = [sum, self.strength].map(Point3::to_array);
        point + Point3::from([0, 1, 2].map(|axis| sum[axis] * strength[axis]))
    }
}
