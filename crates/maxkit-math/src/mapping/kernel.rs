//! The loop behind `map_points`, compiled for each projection and instruction set.

use fearless_simd::{Level, dispatch};

use super::{
    formula::{Facing, project},
    map_type::Shape,
    mapper::UvwMapper,
};
use crate::point::Point3;

/// The points that are mapped again one by one when any of them needs `f64`.
const BLOCK: usize = 256;

/// Maps a checked batch. `normals` is read only if the normal matters.
pub(super) fn map(
    level: Level,
    mapper: &UvwMapper,
    points: &[Point3],
    normals: &[Point3],
    out: &mut [Point3],
) {
    let normals = if mapper.normal_matters() {
        normals
    } else {
        points
    };
    let blocks = points
        .chunks(BLOCK)
        .zip(normals.chunks(BLOCK))
        .zip(out.chunks_mut(BLOCK));
    for ((points, normals), out) in blocks {
        if !dispatch!(level, _ => map_block(mapper, points, normals, out)) {
            for ((point, normal), out) in points.iter().zip(normals).zip(out) {
                *out = mapper.map_point(*point, *normal).uvw;
            }
        }
    }
}

/// Returns whether every result is sound.
#[inline(always)]
fn map_block(
    mapper: &UvwMapper,
    points: &[Point3],
    normals: &[Point3],
    out: &mut [Point3],
) -> bool {
    // Constant arguments leave each copy of the loop with its own formula alone.
    match (mapper.map_type().shape(), mapper.cap()) {
        (Shape::Plane, _) => each(Shape::Plane, false, mapper, points, normals, out),
        (Shape::Cylinder, false) => each(Shape::Cylinder, false, mapper, points, normals, out),
        (Shape::Cylinder, true) => each(Shape::Cylinder, true, mapper, points, normals, out),
        (Shape::Sphere, _) => each(Shape::Sphere, false, mapper, points, normals, out),
        (Shape::Ball, _) => each(Shape::Ball, false, mapper, points, normals, out),
        (Shape::Box, _) => each(Shape::Box, false, mapper, points, normals, out),
        (Shape::Face, _) => false,
    }
}

#[inline(always)]
fn each(
    shape: Shape,
    cap: bool,
    mapper: &UvwMapper,
    points: &[Point3],
    normals: &[Point3],
    out: &mut [Point3],
) -> bool {
    let matrix = mapper.matrix();
    let ignores_normal = !(cap || shape == Shape::Box);
    // As wide as a lane, so that the compiler need not pack the masks.
    let mut all_sound = u32::MAX;
    for ((point, normal), out) in points.iter().zip(normals).zip(out) {
        let facing = Facing::of(matrix.transform_vector(*normal));
        let uvw = project(shape, cap, matrix.transform_point(*point), facing.value);
        *out = mapper.tile_flip(uvw.value);
        all_sound &= u32::from(uvw.is_sound & (facing.is_sound | ignores_normal)).wrapping_neg();
    }
    all_sound != 0
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::{
        Flip, MapType, Matrix3,
        samples::{bits, scattered, tilted},
        simd,
    };

    fn mappers(matrix: Matrix3) -> impl Iterator<Item = UvwMapper> {
        let types = [
            MapType::Planar,
            MapType::Cylindrical,
            MapType::Spherical,
            MapType::Ball,
            MapType::Box,
        ];
        let plain = types.map(|map_type| UvwMapper::new(map_type, matrix));
        let flip = Flip {
            u: true,
            v: false,
            w: true,
        };
        let tiled = plain.map(|m| {
            m.with_cap(true)
                .with_flip(flip)
                .with_tile(Point3::new(2.5, -0.3, 1.0))
        });
        plain.into_iter().chain(tiled)
    }

    fn check(
        mapper: &UvwMapper,
        points: &[Point3],
        normals: &[Point3],
        lengths: impl Iterator<Item = usize>,
    ) {
        let single = |(point, normal): (&Point3, &Point3)| mapper.map_point(*point, *normal).uvw;
        let expected: Vec<_> = points.iter().zip(normals).map(single).collect();
        for len in lengths {
            for level in simd::available() {
                let mut out = std::vec![Point3::splat(f32::NAN); len];
                map(level, mapper, &points[..len], &normals[..len], &mut out);
                assert_eq!(bits(&out), bits(&expected[..len]), "{level:?} {mapper:?}");
            }
        }
    }

    #[test]
    fn every_level_and_remainder_matches_the_single_point() {
        let points = scattered(601);
        for mapper in mappers(tilted()) {
            let lengths = (0..=66).chain([BLOCK - 1, BLOCK, BLOCK + 1, 600]);
            check(&mapper, &points[..600], &points[1..], lengths);
        }
    }

    #[test]
    fn a_point_or_normal_that_needs_f64_is_noticed_in_every_lane() {
        let awkward = [
            Point3::ZERO,
            -Point3::Z,
            Point3::splat(1e-42),
            Point3::new(3e38, -3.3e38, 1e38),
        ];
        let usual = scattered(35);
        for mapper in mappers(Matrix3::from_scale(Point3::splat(2.0))) {
            for (lane, value) in
                (0..usual.len()).flat_map(|lane| awkward.map(|value| (lane, value)))
            {
                let mut mixed = usual.clone();
                mixed[lane] = value;
                check(&mapper, &mixed, &usual, [usual.len()].into_iter());
                if mapper.normal_matters() {
                    check(&mapper, &usual, &mixed, [usual.len()].into_iter());
                }
            }
        }
    }
}
