//! Moving points in and out of vectors that hold one coordinate each.
//!
//! Three vectors loaded straight from memory have an x, a y and a z between them in every lane,
//! because three does not divide the width. Blending sorts those into one vector each, and
//! rotating lines each y and z up with its x. The points end up shuffled, which storing undoes.

use fearless_simd::{f32x8, mask32x8, prelude::*, u32x8};

use super::lanes::Lanes;
use crate::point::Point3;

/// How many points are worked on together.
pub(crate) const WIDTH: usize = 8;

type Block = [Point3; WIDTH];

/// The x, y and z of the block's points.
#[inline(always)]
pub(crate) fn load<S: Simd>(simd: S, block: &Block) -> [f32x8<S>; 3] {
    let [a, b, c]: [[f32; WIDTH]; 3] = bytemuck::cast(*block);
    let [x, y, z] = regroup(
        simd,
        [a.simd_into(simd), b.simd_into(simd), c.simd_into(simd)],
        const { blends(Direction::Load) },
    );
    [
        x,
        y.rotate_elements_left::<1>(),
        z.rotate_elements_left::<2>(),
    ]
}

/// The reverse of [`load`].
#[inline(always)]
pub(crate) fn store<S: Simd>(simd: S, [x, y, z]: [f32x8<S>; 3], block: &mut Block) {
    let lined_up = [
        x,
        y.rotate_elements_right::<1>(),
        z.rotate_elements_right::<2>(),
    ];
    let [a, b, c] = regroup(simd, lined_up, const { blends(Direction::Store) });
    *block = bytemuck::cast([*a, *b, *c]);
}

enum Direction {
    Load,
    Store,
}

/// For each output and input vector, all bits set in the lanes that the one takes from the other.
type Blends = [[[i32; WIDTH]; 3]; 3];

const fn blends(direction: Direction) -> Blends {
    let mut masks = [[[0; WIDTH]; 3]; 3];
    let mut index = 0;
    while index < 3 * WIDTH {
        let (vector, coordinate, lane) = (index / WIDTH, index % 3, index % WIDTH);
        match direction {
            Direction::Load => masks[coordinate][vector][lane] = -1,
            Direction::Store => masks[vector][coordinate][lane] = -1,
        }
        index += 1;
    }
    masks
}

#[inline(always)]
fn regroup<S: Simd>(simd: S, inputs: [f32x8<S>; 3], [a, b, c]: Blends) -> [f32x8<S>; 3] {
    [
        blend(simd, inputs, a),
        blend(simd, inputs, b),
        blend(simd, inputs, c),
    ]
}

#[inline(always)]
fn blend<S: Simd>(simd: S, [a, b, c]: [f32x8<S>; 3], masks: [[i32; WIDTH]; 3]) -> f32x8<S> {
    let rest = mask32x8::simd_from(simd, masks[1]).select(b, c);
    mask32x8::simd_from(simd, masks[0]).select(a, rest)
}

impl<S: Simd> Lanes for f32x8<S> {
    type Mask = mask32x8<S>;

    #[inline(always)]
    fn fill(self, value: f32) -> Self {
        Self::splat(self.token(), value)
    }

    #[inline(always)]
    fn magnitude(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }

    #[inline(always)]
    fn times_sign(self, sign: Self) -> Self {
        (self.bitcast::<u32x8<S>>() ^ (sign.bitcast::<u32x8<S>>() & (1 << 31))).bitcast()
    }

    #[inline(always)]
    fn less(self, other: Self) -> Self::Mask {
        self.simd_lt(other)
    }

    #[inline(always)]
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self {
        mask.select(yes, no)
    }
}
