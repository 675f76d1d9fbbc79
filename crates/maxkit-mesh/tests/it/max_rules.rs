//! Rules that files of 3ds Max show, each on values that were worked out by hand.

use std::f32::consts::TAU;

use maxkit_math::{Axis, Flip, Gizmo, MapType, Matrix3, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, EdgeVisibility, Mesh, MeshKind};

use crate::shapes::{face_uvws, fitted, mapped, polygons};

fn unplaced(map_type: MapType) -> UvwMapper {
    UvwMapper::new(map_type, Matrix3::IDENTITY)
}

#[track_caller]
fn assert_uvs(found: &[Point3], expected: &[[f32; 2]]) {
    assert_eq!(found.len(), expected.len());
    for (uvw, [u, v]) in found.iter().zip(expected) {
        let is_near = (uvw.x - u).abs() < 1e-5 && (uvw.y - v).abs() < 1e-5;
        assert!(is_near, "{found:?} is not {expected:?}");
    }
}

/// Faces whose vertices have these U on a cylinder, and a V of ½.
fn around_a_cylinder(us: &[f32], faces: &[&[u32]], kind: MeshKind) -> Mesh {
    let point = |u: &f32| [((u - 0.5) * TAU).cos(), ((u - 0.5) * TAU).sin(), 0.0];
    let mut mesh = polygons(&us.iter().map(point).collect::<Vec<_>>(), faces);
    mesh.set_kind(kind);
    mapped(&mesh, &unplaced(MapType::Cylindrical))
}

#[test]
fn on_polygons_the_first_corner_sets_the_tile() {
    let faces = |kind| around_a_cylinder(&[0.25, 0.88, 0.94], &[&[0, 1, 2], &[2, 1, 0]], kind);
    let polygons = face_uvws(&faces(MeshKind::Polygons));
    assert_uvs(&polygons[0], &[0.25, -0.12, -0.06].map(|u| [u, 0.5]));
    assert_uvs(&polygons[1], &[0.94, 0.88, 1.25].map(|u| [u, 0.5]));
    let triangles = face_uvws(&faces(MeshKind::Triangles));
    assert_uvs(&triangles[1], &[-0.06, -0.12, 0.25].map(|u| [u, 0.5]));
}

#[test]
fn a_polygon_round_the_axis_has_its_first_corner_moved_last() {
    let mesh = around_a_cylinder(
        &[0.1, 0.35, 0.6, 0.85],
        &[&[0, 1, 2, 3]],
        MeshKind::Polygons,
    );
    assert_uvs(
        &face_uvws(&mesh)[0],
        &[1.1, 0.35, 0.6, 0.85].map(|u| [u, 0.5]),
    );
}

#[test]
fn the_moved_corners_of_a_polygon_vertex_share_a_map_vertex() {
    let faces: [&[u32]; 3] = [&[0, 1, 3], &[1, 0, 3], &[3, 2, 4]];
    let mesh = around_a_cylinder(&[0.8, 0.9, 0.2, 0.1, 0.3], &faces, MeshKind::Polygons);
    let indices = mesh.channel(ChannelId::TEXTURE).unwrap().indices();
    assert_eq!(indices, [0, 1, 5, 1, 0, 5, 3, 2, 4]);
}

#[test]
fn shrink_wrap_closes_seams_and_has_its_centre_on_the_equator() {
    // The first three are 135° from +Z, which is ⅜ from the middle of the map.
    let positions = [[1., 0., -1.], [0., 1., -1.], [-1., 0., -1.], [0., 0., 0.]];
    let mesh = polygons(&positions, &[[0, 1, 2], [3, 0, 1]]);
    let faces = face_uvws(&mapped(&mesh, &unplaced(MapType::Ball)));
    assert_uvs(&faces[0], &[[-0.125, 0.5], [0.5, 0.875], [0.125, 0.5]]);
    assert_uvs(&faces[1], &[[0.75, 0.5], [0.875, 0.5], [0.5, 0.875]]);
}

#[test]
fn the_axis_has_a_thickness() {
    for map_type in [MapType::Cylindrical, MapType::Spherical] {
        let u = |y| {
            unplaced(map_type)
                .map_point(Point3::new(0.0, y, 0.5), Point3::Z)
                .uvw
                .x
        };
        assert_eq!([u(5e-8), u(5e-4)], [0.5, 0.75]);
    }
}

#[test]
fn face_mapping_gives_a_triangle_its_half_by_vertex_numbers() {
    let positions = [[0., 0., 0.], [1., 0., 0.], [1., 1., 0.], [0., 1., 0.]];
    let mut mesh = polygons(&positions, &[[0, 1, 2], [2, 3, 0], [0, 2, 3], [0, 2, 1]]);
    let edges = [0b011, 0b011, 0b110, 0b111].map(EdgeVisibility::from_bits);
    mesh.set_edge_visibility(edges).unwrap();
    let faces = face_uvws(&mapped(&mesh, &unplaced(MapType::Face)));
    assert_uvs(&faces[0], &[[0., 0.], [1., 0.], [1., 1.]]);
    assert_uvs(&faces[1], &[[1., 1.], [0., 1.], [0., 0.]]);
    assert_uvs(&faces[2], &[[0., 0.], [1., 1.], [0., 1.]]);
    assert_uvs(&faces[3], &[[1., 1.], [0., 1.], [0., 0.]]);
}

#[test]
fn face_mapping_points_a_polygon_from_its_first_corner_along_the_diagonal() {
    // The middle is straight up from corner 0, so U runs along (1, 1) and V along (-1, 1).
    let outline = [[0., 0.], [2., 1.], [1., 3.], [-1., 3.], [-2., 1.]];
    let mesh = polygons(&outline.map(|[x, y]| [x, y, 0.0]), &[[0, 1, 2, 3, 4]]);
    let faces = face_uvws(&mapped(&mesh, &unplaced(MapType::Face)));
    assert_uvs(
        &faces[0],
        &[[0.2, 0.2], [0.8, 0.0], [1.0, 0.6], [0.6, 1.0], [0.0, 0.8]],
    );
}

#[test]
fn xyz_to_uvw_is_the_position_times_the_tiles() {
    let mesh = polygons(&[[1., 2., 3.], [4., 5., 6.], [7., 8., 0.]], &[[0, 1, 2]]);
    let mut gizmo = Gizmo::new(MapType::Xyz);
    (gizmo.tile, gizmo.align) = (Point3::new(2.0, 3.0, 1.0), Axis::X);
    gizmo.flip = Flip {
        v: true,
        ..Flip::NONE
    };
    let expected = [[2., -6., 3.], [8., -15., 6.], [14., -24., 0.]].map(Point3::from);
    let mesh = fitted(&mesh, gizmo);
    assert_eq!(mesh.channel(ChannelId::TEXTURE).unwrap().values(), expected);
}

#[test]
fn a_cylinder_aligned_to_x_goes_round_y() {
    let mesh = polygons(&[[0., 0., 0.], [1., 0., 1.], [0., 1., 0.]], &[[0, 1, 2]]);
    let heights = |align| {
        let mut gizmo = Gizmo::new(MapType::Cylindrical);
        gizmo.align = align;
        let uvws = face_uvws(&fitted(&mesh, gizmo)).concat();
        uvws.iter().map(|uvw| uvw.y.round()).collect::<Vec<_>>()
    };
    assert_eq!(heights(Axis::X), [0.0, 0.0, 1.0]);
    assert_eq!(heights(Axis::Y), [1.0, 0.0, 1.0]);
}
