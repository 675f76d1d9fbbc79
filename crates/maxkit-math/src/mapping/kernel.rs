//! The loop behind `map_points`, compiled for each projection and instruction set.

use fearless_simd::{Level, dispatch, prelude::*};

use super::{
    facing::Facing,
    formula::{Tiling, project},
    map_type::Shape,
    mapper::UvwMapper,
};
use crate::{
    point::Point3,
    simd::{self, Affine, WIDTH},
};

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
    let mut start = 0;
    while start < points.len() {
        let rest = Batch {
            mapper,
            points: &points[start..],
            normals: &normals[start..],
            out: &mut out[start..],
        };
        start += dispatch!(level, simd => rest.map_blocks(simd));
        // What stopped the blocks is one that needs f64, or too few points to fill one.
        let end = points.len().min(start + WIDTH);
        for i in start..end {
            out[i] = mapper.map_point(points[i], normals[i]).uvw;
        }
        start = end;
    }
}

struct Batch<'a> {
    mapper: &'a UvwMapper,
    points: &'a [Point3],
    normals: &'a [Point3],
    out: &'a mut [Point3],
}

impl Batch<'_> {
    /// Maps whole blocks until one is not sound, and returns the number of points done.
    #[inline(always)]
    fn map_blocks<S: Simd>(self, simd: S) -> usize {
        // Constant arguments leave each copy of the loop with its own formula alone.
        match (self.mapper.map_type().shape(), self.mapper.cap()) {
            (Shape::Plane, _) => self.map_as(simd, Shape::Plane, false),
            (Shape::Cylinder, false) => self.map_as(simd, Shape::Cylinder, false),
            (Shape::Cylinder, true) => self.map_as(simd, Shape::Cylinder, true),
            (Shape::Sphere, _) => self.map_as(simd, Shape::Sphere, false),
            (Shape::Ball, _) => self.map_as(simd, Shape::Ball, false),
            (Shape::Box, _) => self.map_as(simd, Shape::Box, false),
            (Shape::Face, _) => 0,
        }
    }

    #[inline(always)]
    fn map_as<S: Simd>(self, simd: S, shape: Shape, cap: bool) -> usize {
        let (matrix, tiling) = (Affine(self.mapper.matrix().rows()), Tiling::of(self.mapper));
        let inputs = self
            .points
            .as_chunks()
            .0
            .iter()
            .zip(self.normals.as_chunks().0);
        let mut done = 0;
        for ((points, normals), out) in inputs.zip(self.out.as_chunks_mut().0) {
            let (facing, is_facing_sound) = Facing::of(matrix.vector(simd::load(simd, normals)));
            let (uvw, mut is_sound) =
                project(shape, cap, matrix.point(simd::load(simd, points)), facing);
            if cap || shape == Shape::Box {
                is_sound &= is_facing_sound;
            }
            simd::store(simd, tiling.apply(uvw), out);
            if !is_sound.all_true() {
                break;
            }
            done += WIDTH;
        }
        done
    }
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
            let lengths = (0..=4 * WIDTH).chain([600]);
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
