//! The mapper's rules at particular points.

use std::fmt::Write;

use maxkit_math::{MainAxis, MapType, Matrix3, Point3, UvwMapper};

use crate::support::*;

const AXES: [Point3; 6] = [
    Point3::X,
    Point3::Y,
    Point3::Z,
    Point3::new(-1.0, 0.0, 0.0),
    Point3::new(0.0, -1.0, 0.0),
    Point3::new(0.0, 0.0, -1.0),
];

fn mapper(map_type: MapType) -> UvwMapper {
    UvwMapper::new(map_type, Matrix3::IDENTITY)
}

#[test]
fn every_projection_on_an_octahedron() {
    let mut text = String::new();
    let plain = (0..6).map(|code| mapper(MapType::from_code(code).unwrap()));
    for mapper in plain.chain([mapper(MapType::Cylindrical).with_cap(true)]) {
        writeln!(
            text,
            "{:?}{}",
            mapper.map_type(),
            if mapper.cap() { ", capped" } else { "" }
        )
        .unwrap();
        for point in AXES.into_iter().chain([Point3::ZERO]) {
            let mapped = mapper.map_point(point, point);
            let note = if mapped.per_face { " per face" } else { "" };
            writeln!(text, "  {point:2} -> {}{note}", mapped.uvw).unwrap();
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn types_have_the_sdks_numbers_and_the_default_is_a_box() {
    use MapType::*;
    let all = [
        Planar,
        Cylindrical,
        Spherical,
        Ball,
        Box,
        Face,
        AcadPlanar,
        AcadBox,
        AcadCylindrical,
        AcadSpherical,
    ];
    for (code, map_type) in (0..).zip(all) {
        assert_eq!(
            (MapType::from_code(code), map_type.code()),
            (Some(map_type), code)
        );
    }
    assert_eq!(MapType::from_code(10), None);
    assert_eq!(
        all.map(|t| t.projection().code()),
        [0, 1, 2, 3, 4, 5, 0, 4, 1, 2]
    );
    assert_eq!(UvwMapper::default(), mapper(Box));

    let matter = |cap| {
        Vec::from_iter(
            all.into_iter()
                .filter(|&t| mapper(t).with_cap(cap).normal_matters()),
        )
    };
    assert_eq!(matter(false), [Box, AcadBox]);
    assert_eq!(matter(true), [Cylindrical, Box, AcadBox, AcadCylindrical]);
}

#[test]
fn the_main_axis_uses_the_matrix_itself_and_ties_go_to_x_then_y() {
    let plain = UvwMapper::default();
    assert_eq!(
        AXES.map(|normal| plain.main_axis(normal) as u8),
        [0, 1, 2, 3, 4, 5]
    );
    assert_eq!(plain.main_axis(p(-1.0, 1.0, 1.0)), MainAxis::NegX);
    assert_eq!(plain.main_axis(p(0.0, 1.0, -1.0)), MainAxis::PosY);
    assert_eq!(plain.main_axis(-Point3::ZERO), MainAxis::PosX);

    let stretched =
        plain.with_matrix(Matrix3::from_scale(p(1.0, 1.0, 3.0)).translate(Point3::Y * 9.0));
    assert_eq!(stretched.main_axis(p(2.0, 0.0, 1.0)), MainAxis::PosZ);
}

#[test]
fn all_six_sides_of_a_box_have_the_same_winding() {
    for normal in AXES {
        let along = p(normal.y, normal.z, normal.x);
        let corners = [normal, normal + along, normal + normal.cross(along)];
        let [a, b, c] = corners.map(|corner| UvwMapper::default().map_point(corner, normal).uvw);
        assert_eq!((b - a).cross(c - a).z, 0.25, "{normal}");
    }
}

#[test]
fn a_pole_is_found_at_any_size_and_through_rounding() {
    let tilt = Matrix3::from_rotation_x(0.7).rotate_z(1.9);
    let sphere = UvwMapper::new(MapType::Spherical, tilt.inverse().unwrap());
    for size in [1e-30, 1.0, 1e30] {
        let is_pole = |point: Point3| sphere.map_point(point * tilt * size, Point3::Z).per_face;
        assert_eq!(
            [Point3::Z, -Point3::Z, p(1e-3, 0.0, 1.0)].map(is_pole),
            [true, true, false]
        );
    }
}

#[test]
fn a_pole_is_found_far_from_the_origin() {
    for_all((quat(), point()), |(turn, center)| {
        let place = Matrix3::from_quat(turn).translate(center * 3_000.0);
        let sphere = UvwMapper::new(MapType::Spherical, place.inverse().unwrap());
        let is_pole = |point: Point3| sphere.map_point(point * place, Point3::Z).per_face;
        assert_eq!([Point3::Z, p(0.005, 0.0, 1.0)].map(is_pole), [true, false]);
    });
}

#[test]
fn a_refused_batch_names_the_cause_and_writes_nothing() {
    let refusal = |mapper: UvwMapper, normals: Option<&[Point3]>, len: usize| {
        let mut out = vec![Point3::ONE; len];
        let error = mapper.map_points(&AXES, normals, &mut out).unwrap_err();
        assert_eq!(out, vec![Point3::ONE; len]);
        error.to_string()
    };
    let messages = [
        refusal(mapper(MapType::Face), Some(&AXES), 6),
        refusal(mapper(MapType::Box), None, 6),
        refusal(mapper(MapType::Cylindrical).with_cap(true), None, 6),
        refusal(mapper(MapType::Box), Some(&AXES[1..]), 6),
        refusal(mapper(MapType::Planar), None, 7),
    ];
    insta::assert_snapshot!(messages.join("\n"));
}
