//! Flips and tiles, for one point or a block of them.

use super::{map_type::MapType, mapper::UvwMapper};
use crate::simd::Lanes;

#[inline(always)]
pub(super) fn tile_flip<L: Lanes>(mapper: &UvwMapper, [u, v, w]: [L; 3]) -> [L; 3] {
    let (flip, tile) = (mapper.flip(), mapper.tile());
    let end = if mapper.map_type() == MapType::Xyz {
        0.0
    } else {
        1.0
    };
    [
        flipped(u, flip.u, end) * tile.x,
        flipped(v, flip.v, end) * tile.y,
        flipped(w, flip.w, end) * tile.z,
    ]
}

#[inline(always)]
fn flipped<L: Lanes>(t: L, flip: bool, end: f32) -> L {
    if flip { t.fill(end) - t } else { t }
}
