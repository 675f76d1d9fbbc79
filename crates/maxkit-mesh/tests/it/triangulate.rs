use std::f32::consts::TAU;

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use proptest::prelude::*;

use crate::seeded;
use crate::shapes::{cylinder, signed_area};

fn polygon(outline: &[[f32; 2]]) -> Mesh {
    let positions: Vec<_> = outline
        .iter()
        .map(|&[x, y]| Point3::new(x, y, 0.0))
        .collect();
    let degree = positions.len() as u32;
    Mesh::from_polygons(positions, &[degree], (0..degree).collect::<Vec<_>>()).unwrap()
}

/// The triangles' areas, once it is sure that they are as many as promised and that each edge of
/// the outline is in one of them. If none is negative, they cover the polygon exactly.
fn areas(outline: &[[f32; 2]], placement: Matrix3) -> Vec<f64> {
    let flat = polygon(outline);
    let mut placed = flat.clone();
    let positions: Vec<_> = flat
        .positions()
        .iter()
        .map(|&point| point * placement)
        .collect();
    placed.set_positions(positions).unwrap();
    let triangles = placed.triangulate();
    assert_eq!(triangles.len(), outline.len() - 2);
    let mut uses = vec![0; outline.len()];
    for [a, b, c] in triangles.iter().map(|triangle| triangle.corners) {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            uses[from as usize] += u32::from(to == (from + 1) % outline.len() as u32);
        }
    }
    assert!(uses.iter().all(|&count| count == 1));
    let area = |corners: [u32; 3]| signed_area(&corners.map(|at| flat.positions()[at as usize]));
    triangles
        .iter()
        .map(|triangle| area(triangle.corners))
        .collect()
}

#[track_caller]
fn assert_covered(outline: &[[f32; 2]]) {
    assert!(
        areas(outline, Matrix3::IDENTITY)
            .iter()
            .all(|&area| area > 0.0)
    );
}

fn star(radii: impl ExactSizeIterator<Item = f32>) -> Vec<[f32; 2]> {
    let step = TAU / radii.len() as f32;
    let tip = |(i, radius): (usize, f32)| {
        let (sin, cos) = (step * i as f32).sin_cos();
        [radius * cos, radius * sin]
    };
    radii.enumerate().map(tip).collect()
}

/// Columns of these heights on a common floor, with many corners in line.
fn skyline(heights: &[u8]) -> Vec<[f32; 2]> {
    let mut outline: Vec<_> = (0..=heights.len()).map(|x| [x as f32, 0.0]).collect();
    for (x, &height) in heights.iter().enumerate().rev() {
        outline.extend([[x as f32 + 1.0, height.into()], [x as f32, height.into()]]);
    }
    outline.dedup();
    outline
}

#[test]
fn a_dart_is_cut_at_its_notch_whichever_corner_comes_first() {
    let mut dart = [[0.0, 0.0], [2.0, 1.0], [4.0, 0.0], [2.0, 3.0]];
    for _ in 0..4 {
        assert_covered(&dart);
        dart.rotate_left(1);
    }
}

#[test]
fn a_hole_reached_through_a_slit_stays_open() {
    let outer = [[0., 0.], [3., 0.], [3., 3.], [0., 3.], [0., 0.]];
    let inner = [[1., 1.], [1., 2.], [2., 2.], [2., 1.], [1., 1.]];
    let mut outline = [outer, inner].concat();
    for _ in 0..outline.len() {
        assert_covered(&outline);
        outline.rotate_left(1);
    }
}

#[test]
fn doubled_corners_and_spikes_cover_nothing() {
    let outline = [
        [0., 0.],
        [4., 0.],
        [4., 4.],
        [2., 1.],
        [2., 1.],
        [0., 4.],
        [0., 6.],
        [0., 4.],
    ];
    assert!(
        areas(&outline, Matrix3::IDENTITY)
            .iter()
            .all(|&area| area >= 0.0)
    );
}

#[test]
fn triangles_know_their_face() {
    let mesh = cylinder(5);
    let triangles = mesh.triangulate();
    let faces: Vec<u32> = triangles.iter().map(|triangle| triangle.face).collect();
    assert_eq!(faces, [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 5, 6, 6, 6]);
    assert_eq!(triangles[3].corners, [4, 6, 7]);
}

#[test]
fn huge_faces_are_covered() {
    assert_covered(&star(
        (0..10_000).map(|i| if i % 2 == 0 { 2.0 } else { 1.0 }),
    ));
    assert_covered(&skyline(&[1, 200].repeat(2_000)));
}

#[test]
fn huge_faces_of_nonsense_end() {
    let scattered = |i: u32| [i * 7919 % 1009, i * i % 997].map(|c| c as f32);
    let in_line = |i: u32| [i as f32; 2];
    for corner in [scattered, in_line, |_| [1.0; 2]] {
        let outline: Vec<_> = (0..10_000).map(corner).collect();
        assert_eq!(areas(&outline, Matrix3::IDENTITY).len(), 9_998);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn stars_are_covered_in_any_plane(
        radii in prop::collection::vec(0.2_f32..5.0, 4..40),
        turn in prop::array::uniform3(0.0..TAU),
    ) {
        let placement = Matrix3::from_yaw_pitch_roll(turn[0], turn[1], turn[2]);
        prop_assert!(areas(&star(radii.into_iter()), placement).iter().all(|&area| area > -1e-5));
    }

    #[test]
    fn corners_in_line_give_no_empty_triangle(heights in prop::collection::vec(1_u8..5, 1..20)) {
        assert_covered(&skyline(&heights));
    }

    #[test]
    fn any_outline_keeps_its_edges_and_signed_area(
        outline in prop::collection::vec(prop::array::uniform2((0_u8..5).prop_map(f32::from)), 3..30),
    ) {
        let sum: f64 = areas(&outline, Matrix3::IDENTITY).iter().sum();
        prop_assert_eq!(sum, signed_area(polygon(&outline).positions()));
    }
}
