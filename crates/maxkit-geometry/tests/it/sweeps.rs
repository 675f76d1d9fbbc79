use std::f32::consts::{PI, TAU};

use maxkit_geometry::shapes::*;
use maxkit_geometry::{FaceForm, Mapping, MeshOptions};
use proptest::prelude::*;

use crate::seeded;
use crate::shapes::{finely, polygon};
use crate::solid::{assert_solid, volume};

const TRIANGLES: MeshOptions = MeshOptions::new(FaceForm::Triangles, Mapping::Fitted);

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn an_extruded_plate_with_a_hole_is_solid(amount in 0.5_f32..4.0, down: bool, segments in 0_u32..4) {
        let plate = finely(vec![Spline::circle(1.0), Spline::rectangle(4.0, 6.0, 0.0)]);
        let mut extrude = Extrude::new(if down { -amount } else { amount });
        extrude.segments = segments;
        for mesh in [extrude.mesh(&plate), extrude.mesh_with(&plate, TRIANGLES)] {
            assert_solid(&mesh.unwrap(), (24.0 - PI) * amount, 1e-3);
        }
    }

    #[test]
    fn a_lathed_section_has_the_volume_of_pappus(
        part in prop_oneof![Just(1.0_f32), 0.1_f32..0.9], left: bool, on_axis: bool,
    ) {
        let side = if left { -1.0 } else { 1.0 };
        let [near, far] = if on_axis { [0.0, 2.0] } else { [3.0, 5.0] }.map(|x: f32| x * side);
        let section = polygon(&[[near, 0.0], [far, 0.0], [far, 1.0], [near, 1.0]], true).into();
        let mut lathe = Lathe::default();
        (lathe.angle, lathe.segments, lathe.weld_core) = (part * TAU, 64, true);
        let expected = part * PI * (far * far - near * near);
        assert_solid(&lathe.mesh_with(&section, TRIANGLES).unwrap(), expected, 0.01);
        lathe.flip = true;
        prop_assert!((volume(&lathe.mesh(&section).unwrap()) / expected + 1.0).abs() < 0.01);
    }
}

#[test]
fn welding_the_core_leaves_one_vertex_at_each_pole() {
    let profile = polygon(&[[0.0, 0.0], [1.0, 1.0], [0.0, 2.0]], false).into();
    let mut lathe = Lathe::default();
    assert_eq!(lathe.mesh(&profile).unwrap().vertex_count(), 3 * 16);
    lathe.weld_core = true;
    let mesh = lathe.mesh(&profile).unwrap();
    assert_eq!((mesh.vertex_count(), mesh.face_count()), (2 + 16, 2 * 16));
}

#[test]
fn a_bevel_is_a_stack_of_frustums() {
    for up in [1.0, -1.0] {
        let level = |height: f32, outline| BevelLevel {
            height: height * up,
            outline,
        };
        let mut bevel = Bevel::new(vec![level(2.0, 0.0), level(3.0, -1.0)]);
        (bevel.start_outline, bevel.segments) = (1.0, 2);
        let mesh = bevel
            .mesh(&Spline::rectangle(2.0, 2.0, 0.0).into())
            .unwrap();
        assert_solid(&mesh, 16.0 * 2.0 + (16.0 + 8.0 + 4.0), 1e-5);
    }
}

#[test]
fn walls_are_smooth_except_at_corners_and_caps_have_their_own_ids() {
    let sharp_edges = |spline: Spline| {
        let mesh = Extrude::new(1.0).mesh(&spline.into()).unwrap();
        let walls: Vec<_> = mesh
            .faces()
            .filter(|face| face.material_id().0 == 2)
            .collect();
        for cap in mesh.faces().skip(walls.len()) {
            assert_eq!(cap.material_id().0, u32::from(cap.normal().z < 0.0));
        }
        let neighbours = walls.iter().zip(walls.iter().cycle().skip(1));
        neighbours
            .filter(|(a, b)| !a.smoothing_groups().intersects(b.smoothing_groups()))
            .count()
    };
    assert_eq!(sharp_edges(Spline::circle(1.0)), 0);
    assert_eq!(sharp_edges(NGon::new(1.0, 5).spline().unwrap()), 5);
}

#[test]
fn an_open_spline_gives_a_wall_with_no_caps() {
    let line = polygon(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]], false).into();
    let mesh = Extrude::new(1.0).mesh(&line).unwrap();
    assert_eq!(mesh.corners(), [0, 1, 4, 3, 1, 2, 5, 4]);
    let empty = Shape::default();
    assert_eq!(Lathe::default().mesh(&empty).unwrap().face_count(), 0);
}

#[test]
fn a_bevel_folds_its_quads_as_it_does_its_triangles() {
    let bevel = Bevel::new(vec![BevelLevel {
        height: 1.0,
        outline: -0.2,
    }]);
    let plate = finely(vec![Spline::rectangle(4.0, 6.0, 0.0)]);
    let [quads, triangles] = [bevel.mesh(&plate), bevel.mesh_with(&plate, TRIANGLES)].map(|mesh| {
        let mesh = mesh.unwrap();
        let sorted = |triangle: maxkit_mesh::Triangle| {
            let mut vertices = triangle.corners.map(|it| mesh.corners()[it as usize]);
            vertices.sort_unstable();
            vertices
        };
        std::collections::BTreeSet::from_iter(mesh.triangulate().into_iter().map(sorted))
    });
    assert_eq!(quads, triangles);
}
