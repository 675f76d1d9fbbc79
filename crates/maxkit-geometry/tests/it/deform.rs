//! Each formula on points that were worked out by hand.

use std::f32::consts::{FRAC_PI_2, PI};

use maxkit_geometry::deform::*;
use maxkit_math::{Axis, Box3, Matrix3, Point3};
use maxkit_mesh::Selection;

use crate::cages::{assert_near, cube, grid};

/// 10 long on every axis.
const BOUNDS: Box3 = Box3::new(Point3::ZERO, Point3::splat(10.0));

fn with<T: Default>(change: impl FnOnce(&mut T)) -> T {
    let mut settings = T::default();
    change(&mut settings);
    settings
}

#[track_caller]
fn assert_maps(deformer: &impl Deformer, from: [f32; 3], to: [f32; 3]) {
    assert_near(deformer.map(from.into(), BOUNDS), to);
}

#[test]
fn bend_follows_its_axis_direction_and_limits() {
    let r = 10.0 / FRAC_PI_2;
    let mut bend = with::<Bend>(|bend| bend.angle = FRAC_PI_2);
    assert_maps(&bend, [1.0, 2.0, 10.0], [r, 2.0, r - 1.0]);
    bend.direction = FRAC_PI_2;
    assert_maps(&bend, [0.0, 0.0, 10.0], [0.0, -r, r]);
    (bend.direction, bend.axis) = (0.0, Axis::X);
    assert_maps(&bend, [10.0, 0.0, 0.0], [r, 0.0, -r]);
    (bend.axis, bend.limits) = (Axis::Y, Some(Limits { from: 0.0, to: PI }));
    assert_maps(&bend, [0.0, PI + 3.0, 1.0], [5.0, 2.0, 1.0]);
    assert_maps(&bend, [1.0, -3.0, 1.0], [1.0, -3.0, 1.0]);
}

#[test]
fn taper_twist_skew_stretch_and_spherify_follow_their_formulas() {
    let mut taper = with::<Taper>(|taper| (taper.amount, taper.curve) = (1.0, 2.0));
    assert_maps(&taper, [1.0, 2.0, 5.0], [2.0, 4.0, 5.0]);
    (taper.effect, taper.is_symmetric) = (TaperEffect::Second, true);
    assert_maps(&taper, [1.0, 2.0, -5.0], [1.0, 4.0, -5.0]);

    let mut twist = with::<Twist>(|twist| twist.angle = PI);
    assert_maps(&twist, [1.0, 0.0, 5.0], [0.0, -1.0, 5.0]);
    (twist.angle, twist.bias) = (2.0 * PI, 0.5);
    assert_maps(&twist, [1.0, 0.0, -5.0], [0.0, 1.0, -5.0]);

    assert_maps(
        &with::<Skew>(|skew| skew.amount = 4.0),
        [1.0, 2.0, 5.0],
        [3.0, 2.0, 5.0],
    );

    let stretch =
        |stretch, amplify| with::<Stretch>(|s| (s.stretch, s.amplify) = (stretch, amplify));
    assert_maps(&stretch(1.0, 2.0), [4.0, 8.0, 5.0], [1.0, 2.0, 10.0]);
    assert_maps(&stretch(-1.0, -1.0), [2.0, 4.0, 5.0], [3.0, 6.0, 2.5]);

    assert_maps(
        &with::<Spherify>(|s| s.amount = 0.5),
        [6.0, 5.0, 5.0],
        [8.0, 5.0, 5.0],
    );
}

#[test]
fn a_lattice_at_rest_changes_nothing_and_a_spline_passes_through_its_points() {
    let spline = Interpolation::Spline {
        tension: 0.0,
        continuity: 0.0,
    };
    for (counts, interpolation) in [([2, 3, 4], Interpolation::Bezier), ([5, 2, 3], spline)] {
        let points = Lattice::rest_points(counts).unwrap();
        let lattice = Lattice::new(counts, &points, interpolation, Outside::Follows).unwrap();
        assert_maps(&lattice, [1.0, 7.0, 4.0], [1.0, 7.0, 4.0]);
        assert_maps(&lattice, [-1.0, 10.5, 9.0], [-1.0, 10.5, 9.0]);
    }
    let lifted = |counts, point: usize, interpolation, outside| {
        let mut points = Lattice::rest_points(counts).unwrap();
        points[point].z += 0.1;
        Lattice::new(counts, &points, interpolation, outside).unwrap()
    };
    assert_maps(
        &lifted([3, 2, 2], 1, Interpolation::Bezier, Outside::Stays),
        [5.0, 0.0, 0.0],
        [5.0, 0.0, 0.5],
    );
    let bump = lifted([6, 2, 2], 2, spline, Outside::Stays);
    assert_maps(&bump, [4.0, 0.0, 0.0], [4.0, 0.0, 1.0]);
    assert_maps(&bump, [5.0, 0.0, 0.0], [5.0, 0.0, 9.0 / 16.0]);
    assert_maps(&bump, [4.0, -1.0, 0.0], [4.0, -1.0, 0.0]);
    let fading = lifted([6, 2, 2], 2, spline, Outside::Fades(0.2));
    assert_maps(&fading, [4.0, -1.0, 0.0], [4.0, -1.0, 0.55]);
    assert!(Lattice::rest_points([2, 2, u32::MAX]).is_err());
}

#[test]
fn a_deformer_works_in_its_space_on_the_selection_and_turns_normals() {
    let mut mesh = cube();
    mesh.set_explicit_normals(mesh.corner_normals()).unwrap();
    let lean = |p: Point3| p + Point3::X * p.z;
    let space = Space::new(Matrix3::from_translation(Point3::Z), BOUNDS);
    let mut whole = mesh.clone();
    deform(&mut whole, &lean, &space).unwrap();
    let normal = whole.explicit_normals().unwrap().get(0).unwrap();
    assert!(normal.abs_diff_eq(whole.face(0).unwrap().normal(), 1e-3));

    mesh.set_selection(Selection::Edges(vec![[5, 7]])).unwrap();
    deform(&mut mesh, &lean, &space).unwrap();
    assert_eq!(
        mesh.positions()[6..],
        [[-1.0, 1.0, 1.0], [3.0, 1.0, 1.0]].map(Point3::from)
    );
    let flat = Space::new(Matrix3::from_scale(Point3::X), BOUNDS);
    assert!(deform(&mut mesh, &lean, &flat).is_err());
}

#[test]
fn relax_follows_visible_edges_and_push_follows_normals() {
    let mut sheet = maxkit_geometry::edit::to_triangles(&grid(2)).unwrap();
    let mut positions = sheet.positions().to_vec();
    (positions[4].z, positions[0].z) = (8.0, 100.0);
    sheet.set_positions(positions.clone()).unwrap();
    relax(&mut sheet, &with(|relax: &mut Relax| relax.iterations = 2)).unwrap();
    positions[4].z = 2.0;
    assert_eq!(sheet.positions(), positions);
    assert!(
        relax(
            &mut sheet,
            &with(|relax: &mut Relax| relax.iterations = u32::MAX)
        )
        .is_err()
    );

    let mut solid = cube();
    relax(
        &mut solid,
        &with(|relax: &mut Relax| relax.keeps_outer_corners = true),
    )
    .unwrap();
    assert_eq!(solid, cube());
    push(&mut solid, 3_f32.sqrt()).unwrap();
    assert_near(solid.positions()[7], [2.0; 3]);
}
