//! The mapper against its formulas in `f64`.

use std::f64::consts::{PI, TAU};

use glam::{DVec3, dvec3};
use maxkit_math::{Flip, MapType, Matrix3, Point3, UvwMapper};
use proptest::{collection::vec, prelude::*};

use crate::support::*;

/// Every type that has a value for a lone point, with and without a cap.
pub(crate) fn mappers(matrix: Matrix3) -> impl Iterator<Item = UvwMapper> {
    let types = (0..10)
        .map(|code| MapType::from_code(code).unwrap())
        .filter(|&t| t != MapType::Face);
    let plain = types.map(move |map_type| UvwMapper::new(map_type, matrix));
    plain.chain([UvwMapper::new(MapType::Cylindrical, matrix).with_cap(true)])
}

fn model(mapper: &UvwMapper, point: DVec3, normal: DVec3) -> DVec3 {
    let DVec3 { x, y, z } = point;
    let (rho, length) = (x.hypot(y), point.length());
    let phi = if rho < 1e-6 { 0.0 } else { y.atan2(x) };
    let elevation = if length < 1e-6 { 0.0 } else { z.atan2(rho) };
    let axis = normal.abs().max_position();
    match mapper.map_type().code() {
        0 | 6 => dvec3((x + 1.0) / 2.0, (y + 1.0) / 2.0, z + 0.5),
        1 | 8 if mapper.cap() && axis == 2 => dvec3(x + 1.0, y + 1.0, z) / 2.0,
        1 | 8 => dvec3(phi / TAU + 0.5, z + 0.5, rho),
        2 | 9 => dvec3(phi / TAU + 0.5, elevation / PI + 0.5, length),
        3 => {
            let r = 0.25 - elevation / TAU;
            dvec3(0.5 + r * phi.cos(), 0.5 + r * phi.sin(), length)
        }
        _ => {
            let triples = [
                [y, z, x],
                [-x, z, y],
                [x, y, z],
                [-y, z, x],
                [x, z, y],
                [-x, y, z],
            ];
            (DVec3::from(triples[axis + 3 * usize::from(normal[axis] < 0.0)]) + 1.0) / 2.0
        }
    }
}

fn map_all(mapper: &UvwMapper, points: &[Point3], normals: &[Point3]) -> Vec<Point3> {
    let mut out = vec![Point3::ZERO; points.len()];
    mapper.map_points(points, Some(normals), &mut out).unwrap();
    out
}

#[test]
fn a_batch_is_within_a_millionth_in_the_unit_gizmo() {
    let spread = |i: u16, rate: f32| (f32::from(i) * rate).sin();
    let points: Vec<_> = (1..5_000)
        .map(|i| p(spread(i, 1.0), spread(i, 2.236), spread(i, 0.577)))
        .collect();
    let normals: Vec<_> = points.iter().rev().copied().collect();
    for mapper in mappers(Matrix3::IDENTITY) {
        for ((uvw, point), normal) in map_all(&mapper, &points, &normals)
            .into_iter()
            .zip(&points)
            .zip(&normals)
        {
            assert_point(uvw, model(&mapper, wide(*point), wide(*normal)), 3e-7);
        }
    }
}

#[test]
fn matrix_tiles_and_flips_follow_the_model() {
    for_all(
        (matrix(), point(), point(), point(), any::<[bool; 3]>()),
        |(matrix, point, normal, tile, [u, v, w])| {
            let (mapped, facing) = (
                wide(point * matrix),
                wide_matrix(matrix).transform_vector3(wide(normal)),
            );
            for plain in mappers(matrix) {
                let mapper = plain.with_tile(tile * 2.0).with_flip(Flip { u, v, w });
                let t = model(&mapper, mapped, facing);
                let expected = DVec3::select([u, v, w].into(), 1.0 - t, t) * wide(tile) * 2.0;
                let uvw = mapper.map_point(point, normal).uvw;
                assert_point(uvw, expected, 2e-6);
                assert_eq!(uvw, mapper.tile_flip(plain.map_point(point, normal).uvw));
                assert_eq!(
                    uvw,
                    mapper.map_point_on_side(point, mapper.main_axis(normal))
                );
            }
        },
    );
}

#[test]
fn huge_and_tiny_points_and_normals_keep_their_direction() {
    let matrix = Matrix3::from_scale(Point3::splat(4.0));
    for_all((wild_point(), wild_point()), |(point, normal)| {
        for mapper in mappers(matrix) {
            let expected = model(&mapper, wide(point) * 4.0, wide(normal));
            let expected =
                expected.clamp(DVec3::splat(f32::MIN.into()), DVec3::splat(f32::MAX.into()));
            let mut error = wide(mapper.map_point(point, normal).uvw) - expected;
            // A zero Y of either sign is on the seam, where U may be 0 or 1.
            if point.y == 0.0 && error.x.abs() > 0.5 {
                error.x -= error.x.signum();
            }
            assert!(
                (error / expected.abs().max(DVec3::ONE)).abs().max_element() < 1e-6,
                "{mapper:?}"
            );
        }
    });
}

#[test]
fn finite_input_never_gives_nan() {
    for_all(
        (wild_matrix(), wild_point(), vec(wild_point(), 3)),
        |(matrix, tile, points)| {
            for mapper in mappers(matrix) {
                let uvws = map_all(&mapper.with_tile(tile), &points, &points);
                assert!(
                    !uvws.iter().any(|&uvw| wide(uvw).is_nan()),
                    "{mapper:?} {uvws:?}"
                );
            }
        },
    );
}

#[test]
fn angles_stay_in_range_beside_the_axes() {
    let mapper = UvwMapper::new(MapType::Spherical, Matrix3::IDENTITY);
    for step in 0..2_000u16 {
        let small = f32::from(step) * 1e-8;
        for point in [
            p(-1.0, small, 0.0),
            p(-1.0, -small, 0.0),
            p(small, 0.0, 1.0),
            p(small, 0.0, -1.0),
        ] {
            let uvw = mapper.map_point(point, point).uvw;
            assert!(
                (0.0..=1.0).contains(&uvw.x) && (0.0..=1.0).contains(&uvw.y),
                "{point} {uvw}"
            );
        }
    }
}
