use std::f64::consts::{FRAC_PI_2, PI, TAU};

use glam::{DAffine3, DVec3, dvec3};
use maxkit_math::{Axis, Box3, Flip, Gizmo, GizmoSize, MapType, Matrix3, Placement, Point3};
use proptest::collection::vec;

use crate::support::*;

/// 2 by 4 by 6, around (1, 2, 3).
const BOUNDS: Box3 = Box3::new(Point3::ZERO, Point3::new(2.0, 4.0, 6.0));
const SIZE: GizmoSize = GizmoSize::Fixed {
    length: 3.0,
    width: 5.0,
    height: 7.0,
};
const TYPES: [MapType; 5] = [
    MapType::Planar,
    MapType::Cylindrical,
    MapType::Spherical,
    MapType::Ball,
    MapType::Box,
];

fn gizmo(map_type: MapType, change: impl FnOnce(&mut Gizmo)) -> Gizmo {
    let mut gizmo = Gizmo::new(map_type);
    change(&mut gizmo);
    gizmo
}

fn matrix_of(gizmo: Gizmo, bounds: Box3) -> Matrix3 {
    gizmo.mapper(bounds).unwrap().matrix()
}

#[test]
fn the_matrix_inverts_scale_alignment_turn_and_placement() {
    let aligns = [
        (Axis::X, DAffine3::from_rotation_y(-FRAC_PI_2)),
        (Axis::Y, DAffine3::from_rotation_x(FRAC_PI_2)),
        (Axis::Z, DAffine3::IDENTITY),
    ];
    let place = Matrix3::from_yaw_pitch_roll(0.3, 1.0, -2.0)
        .scale(p(1.0, 2.0, -0.5))
        .translate(p(0.5, -1.0, 0.2));
    let (placed, centered) = (
        wide_matrix(place),
        DAffine3::from_translation(dvec3(1.0, 2.0, 3.0)),
    );
    // The scale along Z, the turn after the alignment, and that of a stored modifier.
    let shapes = [
        (7.0, 0.0, PI),
        (7.0, -FRAC_PI_2, FRAC_PI_2),
        (3.5, -FRAC_PI_2, FRAC_PI_2),
        (3.5, -FRAC_PI_2, FRAC_PI_2),
        (3.5, 0.0, PI),
    ];
    for (map_type, (height, turn, stored_turn)) in TYPES.into_iter().zip(shapes) {
        let [turn, stored_turn] = [turn, stored_turn].map(DAffine3::from_rotation_z);
        for (axis, align) in aligns {
            for (placement, frame) in [
                (Placement::Centered, centered * turn * align),
                (Placement::Matrix(place), placed * turn * align),
                (
                    Placement::AboutCenter(place),
                    centered * placed * turn * align,
                ),
                (Placement::Modifier(place), placed * stored_turn * align),
            ] {
                let gizmo = gizmo(map_type, |g| {
                    (g.size, g.align, g.placement) = (SIZE, axis, placement)
                });
                let expected = (frame * DAffine3::from_scale(dvec3(2.5, 1.5, height))).inverse();
                assert_matrix(matrix_of(gizmo, BOUNDS), expected, 1e-6);
            }
        }
    }
}

#[test]
fn a_stored_cylinder_follows_the_formula_seen_in_max_files() {
    let stored = gizmo(MapType::Cylindrical, |g| {
        (g.size, g.placement) = (SIZE, Placement::Modifier(Matrix3::IDENTITY))
    });
    let uvw = stored
        .mapper(Box3::EMPTY)
        .unwrap()
        .map_point(p(1.0, 2.0, 3.0), Point3::X)
        .uvw;
    assert_point(
        uvw * p(1.0, 1.0, 0.0),
        dvec3(
            0.5 + f64::atan2(-1.0 / 3.0, 2.0 / 5.0) / TAU,
            0.5 + 3.0 / 7.0,
            0.0,
        ),
        1e-6,
    );
}

#[test]
fn fitting_takes_the_extents_in_the_aligned_frame() {
    let flat = Box3::new(Point3::ZERO, p(0.002, 0.0, 0.0));
    let unpadded = 1.0 / 1.001;
    for (map_type, align, bounds, [width, length, height]) in [
        (MapType::Planar, Axis::Z, BOUNDS, [2.0, 4.0, 6.0]),
        (MapType::Box, Axis::X, BOUNDS, [6.0, 4.0, 2.0]),
        (MapType::Planar, Axis::Y, BOUNDS, [2.0, 6.0, 4.0]),
        (MapType::Cylindrical, Axis::Z, BOUNDS, [4.0, 4.0, 6.0]),
        (MapType::Cylindrical, Axis::X, BOUNDS, [6.0, 6.0, 4.0]),
        (MapType::Cylindrical, Axis::Y, BOUNDS, [6.0, 6.0, 2.0]),
        (MapType::Ball, Axis::Y, BOUNDS, [6.0; 3]),
        (MapType::Planar, Axis::Z, flat, [0.002, unpadded, unpadded]),
        (MapType::Spherical, Axis::Z, flat, [0.002; 3]),
        (MapType::Spherical, Axis::Z, Box3::EMPTY, [unpadded; 3]),
    ] {
        let fitted = gizmo(map_type, |g| g.align = align);
        let size = GizmoSize::Fixed {
            length: length * 1.001,
            width: width * 1.001,
            height: height * 1.001,
        };
        let fixed = gizmo(map_type, |g| (g.align, g.size) = (align, size));
        assert_matrix(
            matrix_of(fitted, bounds),
            wide_matrix(matrix_of(fixed, bounds)),
            2e-6 / f64::from(width),
        );
    }
}

#[test]
fn the_seam_is_at_plus_y_and_the_axis_at_one_half() {
    let mapper = Gizmo::new(MapType::Cylindrical).mapper(BOUNDS).unwrap();
    let u = |offset: Point3| mapper.map_point(BOUNDS.center() + offset, offset).uvw.x;
    assert_eq!(
        [-Point3::X, -Point3::Y, Point3::X, Point3::Z].map(u),
        [0.25, 0.5, 0.75, 0.5]
    );
    assert_eq!(u(Point3::Y).fract(), 0.0);
}

#[test]
fn real_world_size_makes_one_tile_of_one_unit() {
    let real = |map_type, size| {
        let gizmo = gizmo(map_type, |g| {
            (g.real_world, g.cap, g.size, g.tile) = (true, true, size, p(2.0, 1.0, 1.0))
        });
        gizmo.mapper(BOUNDS).unwrap()
    };
    let cylinder = real(MapType::Cylindrical, GizmoSize::Fit);
    assert!(!cylinder.cap());
    assert_point(
        cylinder.tile(),
        dvec3(2.0 * TAU * (2.0 + 4.0) / 4.0, 1.0, 1.0),
        1e-5,
    );
    assert_point(
        real(MapType::Spherical, SIZE).tile(),
        dvec3(2.0 * PI * 5.0, PI * 3.0 / 2.0, 1.0),
        1e-5,
    );

    let uvw = |point| real(MapType::Box, SIZE).map_point(point, Point3::Z).uvw;
    assert_point(
        uvw(Point3::ONE) - uvw(Point3::ZERO),
        DVec3::ONE + DVec3::X,
        1e-6,
    );
}

#[test]
fn cap_tiles_and_flips_reach_the_mapper() {
    let settings = (
        true,
        p(2.0, -3.0, 0.5),
        Flip {
            v: true,
            ..Flip::NONE
        },
    );
    let mapper = gizmo(MapType::AcadCylindrical, |g| {
        (g.cap, g.tile, g.flip) = settings
    })
    .mapper(BOUNDS)
    .unwrap();
    assert_eq!((mapper.cap(), mapper.tile(), mapper.flip()), settings);
}

#[test]
fn any_finite_object_around_the_origin_can_be_fitted() {
    for_all(vec(wild_point(), 0..3), |mut points| {
        points.push(Point3::ZERO);
        for map_type in TYPES {
            let mapper = Gizmo::new(map_type)
                .mapper(points.iter().collect())
                .unwrap();
            assert!(
                points
                    .iter()
                    .all(|&point| mapper.map_point(point, point).uvw.is_finite())
            );
        }
    });
}

#[test]
fn bad_settings_name_the_cause() {
    let sized = |length, width, height| {
        gizmo(MapType::Box, |g| {
            g.size = GizmoSize::Fixed {
                length,
                width,
                height,
            }
        })
    };
    let placed = |matrix| gizmo(MapType::Box, |g| g.placement = Placement::Matrix(matrix));
    let refusals = [
        sized(0.0, 1.0, 1.0).mapper(BOUNDS),
        sized(1.0, f32::NAN, 1.0).mapper(BOUNDS),
        sized(1.0, 1.0, f32::INFINITY).mapper(BOUNDS),
        sized(1.0, 1e-40, 1.0).mapper(BOUNDS),
        gizmo(MapType::Box, |g| g.tile.y = f32::NAN).mapper(BOUNDS),
        placed(Matrix3::from_scale(Point3::X)).mapper(BOUNDS),
        placed(Matrix3::from_translation(Point3::splat(f32::NAN))).mapper(BOUNDS),
        Gizmo::new(MapType::Box).mapper(Box3::new(Point3::ZERO, Point3::splat(f32::INFINITY))),
    ];
    insta::assert_snapshot!(
        refusals
            .map(|refusal| refusal.unwrap_err().to_string())
            .join("\n")
    );
}
