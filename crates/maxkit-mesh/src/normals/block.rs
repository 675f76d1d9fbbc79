//! Vectors in blocks, which SIMD takes several at a time.

use pulp::{Arch, Simd, WithSimd};

use crate::vector::{Vector, length};

pub(super) const BLOCK: usize = 64;

/// A block of vectors, coordinate by coordinate.
pub(super) type Vectors = [[f64; BLOCK]; 3];

#[inline(always)]
pub(super) fn vector(vectors: &Vectors, at: usize) -> Vector {
    [vectors[0][at], vectors[1][at], vectors[2][at]]
}

/// The directions of up to a block of vectors. One that has none gives zero.
#[inline(always)]
pub(super) fn units(arch: Arch, vectors: impl Iterator<Item = Vector>) -> Vectors {
    let mut block = [[0.0; BLOCK]; 3];
    for (at, vector) in (0..BLOCK).zip(vectors) {
        (0..3).for_each(|axis| block[axis][at] = vector[axis]);
    }
    arch.dispatch(Normalize(&mut block));
    block
}

struct Normalize<'a>(&'a mut Vectors);

impl WithSimd for Normalize<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for at in 0..BLOCK {
            let length = length(vector(self.0, at));
            for axis in 0..3 {
                let share = self.0[axis][at] / length;
                self.0[axis][at] = if length > 0.0 { share } else { 0.0 };
            }
        }
    }
}
