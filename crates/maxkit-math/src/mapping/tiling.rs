//! Flips and tiles, for one point or a block of them.

use super::mapper::UvwMapper;
use crate::simd::Lanes;

#[inline(always)]
pub(super) fn tile_flip<L: Lanes>(mapper: &UvwMapper, [u, v, w]: [L; 3]) -> [L; 3] {
    let (flip, tile) = (mapper.flip(), mapper.tile());
    [
        flipped(u, flip.u) * tile.x,
        flipped(v, flip.v) * tile.y,
        flipped(w, flip.w) * tile.z,
    ]
}

#[inline(always)]
fn flipped<L: Lanes>(t: L, flip: bool) -> L {
    if flip { t.fill(1.0) - t } else { t }
}
