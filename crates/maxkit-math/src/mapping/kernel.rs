//! The loop behind `map_points`, compiled for each projection and instruction set.

use core::marker::PhantomData;

use pulp::{Arch, Simd, WithSimd};

use super::{
    facing::Facing,
    formula::{Ball, CappedCylinder, Cube, Cylinder, Formula, Plane, Solid, Sphere},
    map_type::Shape,
    mapper::UvwMapper,
    tiling::tile_flip,
};
use crate::{
    point::Point3,
    simd::{self, Affine},
};

/// Maps a checked batch. `normals` is read only if the normal matters.
pub(super) fn map(
    arch: Arch,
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
        start += match mapper.map_type().shape() {
            Shape::Plane => rest.map_blocks::<Plane>(arch),
            Shape::Cylinder if mapper.cap() => rest.map_blocks::<CappedCylinder>(arch),
            Shape::Cylinder => rest.map_blocks::<Cylinder>(arch),
            Shape::Sphere => rest.map_blocks::<Sphere>(arch),
            Shape::Ball => rest.map_blocks::<Ball>(arch),
            Shape::Box => rest.map_blocks::<Cube>(arch),
            Shape::Xyz => rest.map_blocks::<Solid>(arch),
            Shape::Face => 0,
        };
        // What stopped the blocks is one that needs f64, or too few points to fill one.
        let end = points.len().min(start + simd::LARGEST_BLOCK);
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
    #[inline(never)]
    fn map_blocks<F: Formula>(self, arch: Arch) -> usize {
        arch.dispatch(Blocks(self, PhantomData::<F>))
    }
}

struct Blocks<'a, F>(Batch<'a>, PhantomData<F>);

impl<F: Formula> WithSimd for Blocks<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> usize {
        if F::HAS_ELEVATION && simd::block_len::<S, 4>() <= simd::LARGEST_BLOCK {
            self.map::<S, 4>(simd)
        } else {
            self.map::<S, 2>(simd)
        }
    }
}

impl<F: Formula> Blocks<'_, F> {
    #[inline(always)]
    fn map<S: Simd, const N: usize>(self, simd: S) -> usize {
        let Batch {
            mapper,
            points,
            normals,
            out,
        } = self.0;
        // A copy cannot alias the output, so its settings stay in registers.
        let (mapper, matrix) = (*mapper, Affine(mapper.matrix().rows()));
        let inputs = simd::blocks::<S, N>(points)
            .iter()
            .zip(simd::blocks::<S, N>(normals));
        let mut done = 0;
        for ((points, normals), out) in inputs.zip(simd::blocks_mut::<S, N>(out)) {
            simd::prefetch::<S, N>(points);
            simd::prefetch::<S, N>(out);
            // The compiler drops this where the formula does not read it.
            let (facing, is_facing_sound) = Facing::of(matrix.vector(simd::load(simd, normals)));
            let (uvw, mut is_sound) = F::project(matrix.point(simd::load(simd, points)), facing);
            if F::READS_NORMAL {
                simd::prefetch::<S, N>(normals);
                is_sound = is_sound & is_facing_sound;
            }
            simd::store(tile_flip(&mapper, uvw), out);
            if !is_sound.all() {
                break;
            }
            done += simd::block_len::<S, N>();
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
            MapType::Xyz,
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
            for arch in simd::available() {
                let mut out = std::vec![Point3::splat(f32::NAN); len];
                map(arch, mapper, &points[..len], &normals[..len], &mut out);
                assert_eq!(bits(&out), bits(&expected[..len]), "{arch:?} {mapper:?}");
            }
        }
    }

    #[test]
    fn every_instruction_set_and_remainder_matches_the_single_point() {
        let points = scattered(601);
        for mapper in mappers(tilted()) {
            let lengths = (0..=2 * simd::LARGEST_BLOCK).chain([600]);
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
        let usual = scattered(simd::LARGEST_BLOCK as u16 + 1);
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
