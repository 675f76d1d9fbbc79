//! Transforming many points.

use fearless_simd::{Level, dispatch};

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
        transform(simd::best(), *self, points, out);
    }

    /// Replaces each point by the transformed one.
    pub fn transform_points_in_place(&self, points: &mut [Point3]) {
        transform_in_place(simd::best(), *self, points);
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

fn transform(level: Level, matrix: Matrix3, points: &[Point3], out: &mut [Point3]) {
    let ((blocks, rest), (out_blocks, out_rest)) = (points.as_chunks(), out.as_chunks_mut());
    dispatch!(level, simd => {
        let matrix = Affine(matrix.rows);
        for (block, out) in blocks.iter().zip(out_blocks) {
            simd::store(simd, matrix.point(simd::load(simd, block)), out);
        }
    });
    for (point, out) in rest.iter().zip(out_rest) {
        *out = *point * matrix;
    }
}

fn transform_in_place(level: Level, matrix: Matrix3, points: &mut [Point3]) {
    let (blocks, rest) = points.as_chunks_mut();
    dispatch!(level, simd => {
        let matrix = Affine(matrix.rows);
        for block in blocks {
            simd::store(simd, matrix.point(simd::load(simd, block)), block);
        }
    });
    for point in rest {
        *point *= matrix;
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::samples::{bits, scattered, tilted};

    #[test]
    fn every_level_and_length_matches_the_single_point() {
        let points = scattered(70);
        let expected: Vec<_> = points.iter().map(|&point| point * tilted()).collect();
        for level in simd::available() {
            for len in 0..=points.len() {
                let mut out = std::vec![Point3::ONE; len];
                transform(level, tilted(), &points[..len], &mut out);
                assert_eq!(bits(&out), bits(&expected[..len]), "{level:?}");

                out.copy_from_slice(&points[..len]);
                transform_in_place(level, tilted(), &mut out);
                assert_eq!(bits(&out), bits(&expected[..len]), "{level:?} in place");
            }
        }
    }
}
