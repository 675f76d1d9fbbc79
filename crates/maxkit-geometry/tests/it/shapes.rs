use std::f32::consts::{PI, TAU};

use maxkit_geometry::GeometryError;
use maxkit_geometry::edit::PolyMesh;
use maxkit_geometry::shapes::*;
use maxkit_math::{Box3, Point3};
use proptest::prelude::*;

use crate::seeded;
use crate::solid::{area, assert_solid, triangles};

pub(crate) fn polygon(points: &[[f32; 2]], closed: bool) -> Spline {
    let points = points.iter().map(|&[x, y]| Point3::new(x, y, 0.0));
    match closed {
        true => Spline::polygon(points),
        false => Spline::polyline(points),
    }
}

fn square(x: f32, y: f32, side: f32) -> Spline {
    let corners = [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
    polygon(&corners, true)
}

pub(crate) fn finely(splines: Vec<Spline>) -> Shape {
    let mut shape = Shape::new(splines);
    shape.interpolation = Interpolation::Optimized(24);
    shape
}

#[test]
fn interpolation_decides_how_many_points_a_segment_gets() {
    let count = |spline: Spline, interpolation| {
        let mut shape = Shape::from(spline);
        shape.interpolation = interpolation;
        let points = shape.polylines().unwrap()[0].points().len();
        assert_eq!(shape.point_count(), points as u64);
        points
    };
    let rounded = || Spline::rectangle(4.0, 6.0, 1.0);
    assert_eq!(count(rounded(), Interpolation::Uniform(2)), 8 + 8 * 2);
    assert_eq!(count(rounded(), Interpolation::Optimized(2)), 8 + 4 * 2);
    // The two chords of a span differ by half of its angle: 90° / 32 / 2 is the first below 2°.
    assert_eq!(count(Spline::circle(1.0), Interpolation::Adaptive), 4 * 32);
}

#[test]
fn parametric_shapes_enclose_the_area_of_their_formula() {
    let mut pie = Arc::new(2.0, 1.5 * PI, 0.5 * PI);
    pie.pie = true;
    let (mut around, mut round) = (NGon::new(1.0, 4), NGon::new(2.0, 5));
    (around.inscribed, around.corner_radius, round.circular) = (false, 0.5, true);
    let cases = [
        (Spline::circle(2.0), 4.0 * PI),
        (Spline::ellipse(2.0, 6.0), 3.0 * PI),
        (Spline::rectangle(4.0, 6.0, 1.0), 20.0 + PI),
        (pie.spline(), 2.0 * PI),
        (NGon::new(2.0, 6).spline().unwrap(), 6.0 * 3.0_f32.sqrt()),
        (around.spline().unwrap(), 3.0 + PI / 4.0),
        (round.spline().unwrap(), 4.0 * PI),
        (Star::new(3.0, 1.0, 6).spline().unwrap(), 9.0),
    ];
    for (spline, expected) in cases {
        let found = area(&finely(vec![spline]).to_mesh().unwrap());
        assert!(
            (found / expected - 1.0).abs() < 2e-3,
            "{found} for {expected}"
        );
    }
}

#[test]
fn a_helix_rises_evenly_unless_it_has_a_bias() {
    let mut helix = Helix::new(2.0, 8.0, 2.0);
    let point = |helix: &Helix, index: usize| helix.spline().unwrap().knots[index].point;
    assert!(point(&helix, 10).abs_diff_eq(Point3::new(0.0, -2.0, 1.0), 1e-5));
    assert!(point(&helix, 80).abs_diff_eq(Point3::new(2.0, 0.0, 8.0), 1e-5));
    helix.bias = 1.0;
    assert!(point(&helix, 40).z > 7.9);
}

#[test]
fn text_is_set_in_lines_and_centred() {
    let block = Glyph {
        splines: vec![square(0.0, 0.0, 500.0)],
        advance: 600.0,
    };
    let mut text = Text::new(10.0);
    (text.kerning, text.leading, text.alignment) = (1.0, 2.0, Alignment::Right);
    let splines = text.splines(&[vec![&block, &block], vec![&block]]).unwrap();
    let origins = [[-6.0, 0.0], [1.0, 0.0], [1.0, -12.0]];
    assert_eq!(splines.len(), 3);
    for (spline, [x, y]) in splines.iter().zip(origins) {
        assert!(
            spline.knots[0]
                .point
                .abs_diff_eq(Point3::new(x, y, 0.0), 1e-5)
        );
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Holes on a grid are in line with each other and with their slits, which is the hard case.
    #[test]
    fn a_cap_covers_an_outline_less_its_holes(
        cells in prop::collection::vec((0_u8..4, 0_u8..3, any::<bool>()), 16),
    ) {
        let (mut splines, mut expected, mut count) = (vec![square(0.0, 0.0, 32.0)], 1024.0, 2);
        for (cell, (kind, shift, reversed)) in (0_u8..).zip(cells) {
            let (x, y) = (f32::from(cell % 4 * 8 + 1), f32::from(cell / 4 * 8 + 1 + shift));
            let mut hole = match kind {
                0 => continue,
                1 => polygon(&[[x, y + 2.0], [x + 2.0, y], [x + 4.0, y + 2.0], [x + 2.0, y + 4.0]], true),
                _ => square(x, y, 4.0),
            };
            if reversed {
                hole = Spline::polygon(hole.knots.iter().rev().map(|knot| knot.point));
            }
            splines.push(hole);
            (expected, count) = (expected - if kind == 1 { 8.0 } else { 16.0 }, count + 6);
            if kind == 3 {
                splines.insert(0, square(x + 1.0, y + 1.0, 2.0));
                (expected, count) = (expected + 4.0, count + 2);
            }
        }
        let cap = Shape::new(splines).to_mesh().unwrap();
        prop_assert_eq!((area(&cap), cap.face_count()), (expected, count));
        prop_assert!(triangles(&cap).all(|[a, b, c]| (b - a).cross(c - a).z >= 0.0));
    }

    #[test]
    fn outlines_that_cross_still_give_a_cap(
        outlines in prop::collection::vec(prop::collection::vec([0_u8..6, 0_u8..6], 0..7), 0..5),
    ) {
        let spline = |points: &Vec<[u8; 2]>| {
            polygon(&points.iter().map(|point| point.map(f32::from)).collect::<Vec<_>>(), true)
        };
        let cap = Shape::new(outlines.iter().map(spline).collect()).to_mesh().unwrap();
        let loops = outlines.iter().map(Vec::len).filter(|&points| points >= 3);
        prop_assert_eq!(cap.vertex_count(), loops.sum::<usize>());
    }
}

fn thick(spline: Spline, section: Section) -> Shape {
    let mut shape = finely(vec![spline]);
    shape.thickness = Some(Thickness::new(section));
    shape
}

#[test]
fn a_solid_along_a_spline_keeps_its_section_round_bends() {
    let (length, width) = (1.0, 0.5);
    let bar = Section::Rectangle { length, width };
    let path = [
        [0.0, 0.0, 0.0],
        [4.0, 0.0, 0.0],
        [4.0, 3.0, 0.0],
        [4.0, 3.0, 5.0],
    ];
    let path = Spline::polyline(path.map(Point3::from));
    assert_solid(
        &thick(path, bar).surface().unwrap().unwrap(),
        0.5 * 12.0,
        1e-5,
    );

    let frame = thick(square(0.0, 0.0, 4.0), bar).to_mesh().unwrap();
    assert_solid(&frame, 0.5 * 16.0, 1e-5);
    let outside = Box3::new(
        Point3::new(-0.25, -0.25, -0.5),
        Point3::new(4.25, 4.25, 0.5),
    );
    assert!(frame.bounds().min.abs_diff_eq(outside.min, 1e-5));
    assert!(frame.bounds().max.abs_diff_eq(outside.max, 1e-5));

    let (diameter, sides) = (1.0, 48);
    let ring = thick(Spline::circle(3.0), Section::Round { diameter, sides });
    assert_solid(
        &ring.surface().unwrap().unwrap(),
        TAU * 3.0 * PI / 4.0,
        0.01,
    );
    assert_eq!(Shape::from(Spline::circle(3.0)).surface(), Ok(None));
}

/// The counts that Edit Poly stored for such a tube in a file of 3ds Max.
#[test]
fn the_end_of_a_tube_is_two_polygons() {
    let path = polygon(&[[0.0, 0.0], [1.0, 0.0], [2.0, 1.0]], false);
    let (diameter, sides) = (0.1, 12);
    let tube = thick(path, Section::Round { diameter, sides })
        .to_mesh()
        .unwrap();
    let polygons = PolyMesh::from_mesh(&tube).to_mesh().unwrap();
    assert_eq!(Vec::from_iter(polygons.degrees().skip(24)), [11, 3, 11, 3]);
}

#[test]
fn moving_control_points_moves_the_shape() {
    let mut shape = Shape::from(Spline::circle(1.0));
    let doubled: Vec<_> = shape
        .control_points()
        .iter()
        .map(|&point| point * 2.0)
        .collect();
    assert!(shape.set_control_points(&doubled[1..]).is_err());
    shape.set_control_points(&doubled).unwrap();
    assert_eq!(shape, Shape::from(Spline::circle(2.0)));
}

#[test]
fn a_shape_that_is_too_fine_or_not_finite_is_refused() {
    let mut shape = Shape::from(Spline::circle(1.0));
    shape.interpolation = Interpolation::Uniform(u32::MAX);
    assert!(matches!(
        shape.to_mesh(),
        Err(GeometryError::TooLarge { .. })
    ));
    assert!(Helix::new(1.0, 1.0, 1e30).spline().is_err());
    assert!(Star::new(1.0, 2.0, u32::MAX).spline().is_err());
    let error = Shape::from(Spline::circle(f32::NAN)).to_mesh().unwrap_err();
    assert_eq!(error.to_string(), "knot 0 is not finite");
}
