//! Transforming many points.

use pulp::{Arch, Simd, WithSimd};

use super::Matrix3;
use crate::{
    point::Point3,
    simd::{self, Affine},
};

/// # Transforming many points
///
/// These use the widest SIMD that the processor has, and give the same bits as
/// [`transform_point`](Self::transform_point). For vectors, take [`no_trans`](Self::no_trans) first.
impl Matrix3 {
    /// Writes each transformed point to `out`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length, as `copy_from_slice` does.
    #[doc(alias = "TransformPoints", alias = "TransformVectors")]
    #[track_caller]
    pub fn transform_points(&self, points: &[Point3], out: &mut [Point3]) {
        assert_same_length(points, out);
        Arch::new().dispatch(Batch {
            matrix: self,
            from: Some(points),
            to: out,
        });
    }

    /// Replaces each point by the transformed one.
    pub fn transform_points_in_place(&self, points: &mut [Point3]) {
        Arch::new().dispatch(Batch {
            matrix: self,
            from: None,
            to: points,
        });
    }
}

#[track_caller]
pub(crate) fn assert_same_length(points: &[Point3], out: &[Point3]) {
    let (points, out) = (points.len(), out.len());
    assert!(
        points == out,
        "there are {points} points but the output holds {out}"
    );
}

struct Batch<'a> {
    matrix: &'a Matrix3,
    /// `None` if the points are already in `to`.
    from: Option<&'a [Point3]>,
    to: &'a mut [Point3],
}

impl WithSimd for Batch<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (matrix, from, to) = (Affine(self.matrix.rows), self.from, self.to);
        let out = simd::blocks_mut::<S, 2>(to);
        let done = out.len() * simd::block_len::<S, 2>();
        if let Some(from) = from {
            for (block, out) in simd::blocks::<S, 2>(from).iter().zip(out) {
                simd::prefetch::<S, 2>(block);
                simd::prefetch::<S, 2>(out);
                simd::store(matrix.point(simd::load(simd, block)), out);
            }
        } else {
            for block in out {
                simd::prefetch::<S, 2>(block);
                simd::store(matrix.point(simd::load(simd, block)), block);
            }
        }
        for i in done..to.len() {
            to[i] = matrix.point(from.unwrap_or(to)[i].to_array()).into();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::samples::{bits, scattered, tilted};

    #[test]
    fn every_instruction_set_and_length_matches_the_single_point() {
        let points = scattered(70);
        let expected: Vec<_> = points.iter().map(|&point| point * tilted()).collect();
        for arch in simd::available() {
            for len in 0..=points.len() {
                let mut out = std::vec![Point3::ONE; len];
                arch.dispatch(Batch {
                    matrix: &tilted(),
                    from: Some(&points[..len]),
                    to: &mut out,
                });
                assert_eq!(bits(&out), bits(&expected[..len]), "{arch:?}");

                out.copy_from_slice(&points[..len]);
                arch.dispatch(Batch {
                    matrix: &tilted(),
                    from: None,
                    to: &mut out,
                });
                assert_eq!(bits(&out), bits(&expected[..len]), "{arch:?} in place");
            }
        }
    }
}
