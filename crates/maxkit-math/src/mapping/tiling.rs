//! Flips and tiles, for one point or a block of them.

use super::mapper::UvwMapper;
use crate::simd::Lanes;

/// A mapper's flips and tiles, ready to apply without a branch.
#[derive(Clone, Copy)]
pub(super) struct Tiling([AxisTiling; 3]);

/// (start ± t) · tile. Without a flip, `start` is -0, which changes nothing when added.
#[derive(Clone, Copy)]
struct AxisTiling {
    sign: f32,
    start: f32,
    tile: f32,
}

impl Tiling {
    #[inline(always)]
    pub(super) fn of(mapper: &UvwMapper) -> Self {
        let (flip, tile) = (mapper.flip(), mapper.tile());
        let axis = |flipped: bool, tile: f32| {
            let (sign, start) = if flipped { (-1.0, 1.0) } else { (1.0, -0.0) };
            AxisTiling { sign, start, tile }
        };
        Self([
            axis(flip.u, tile.x),
            axis(flip.v, tile.y),
            axis(flip.w, tile.z),
        ])
    }

    #[inline(always)]
    pub(super) fn apply<L: Lanes>(&self, [u, v, w]: [L; 3]) -> [L; 3] {
        [self.0[0].apply(u), self.0[1].apply(v), self.0[2].apply(w)]
    }
}

impl AxisTiling {
    #[inline(always)]
    fn apply<L: Lanes>(self, t: L) -> L {
        (t.times_sign(t.fill(self.sign)) + self.start) * self.tile
    }
}
