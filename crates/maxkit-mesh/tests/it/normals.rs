use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{Mesh, SmoothingGroups};

use crate::shapes::{cube, polygons, sphere, triangulated};

fn grouped(mut mesh: Mesh, bits: impl Fn(usize) -> u32) -> Mesh {
    let groups = (0..mesh.face_count()).map(|face| SmoothingGroups::from_bits(bits(face)));
    mesh.set_smoothing_groups(groups.collect::<Vec<_>>())
        .unwrap();
    mesh
}

/// The normal of each corner at a vertex.
fn normals_at(mesh: &Mesh, vertex: u32) -> Vec<Point3> {
    let normals = mesh.corner_normals();
    let corners = (0..mesh.corners().len()).filter(|&corner| mesh.corners()[corner] == vertex);
    corners.map(|corner| normals.get(corner).unwrap()).collect()
}

#[track_caller]
fn assert_directions(found: &[Point3], expected: &[[f32; 3]]) {
    assert_eq!(found.len(), expected.len());
    for (found, &expected) in found.iter().zip(expected) {
        let expected = Point3::from(expected).normalize();
        assert!(
            found.abs_diff_eq(expected, 1e-6),
            "{found} is not {expected}"
        );
    }
}

#[test]
fn faces_in_no_group_are_flat() {
    assert_eq!(normals_at(&cube(), 7), [Point3::X, Point3::Y, Point3::Z]);
}

#[test]
fn weighting_by_angle_ignores_how_quads_are_cut() {
    let mesh = grouped(triangulated(&cube()), |_| 1);
    assert_eq!(mesh.corner_normals().values().len(), 8);
    for (vertex, &position) in (0..).zip(mesh.positions()) {
        assert_directions(&normals_at(&mesh, vertex)[..1], &[position.into()]);
    }
}

#[test]
fn only_overlapping_groups_smooth_together() {
    let apart = grouped(cube(), |face| [0b01, 0b01, 0b10][face % 3]);
    assert_directions(
        &normals_at(&apart, 7),
        &[[1., 1., 0.], [1., 1., 0.], [0., 0., 1.]],
    );
    let bridged = grouped(cube(), |face| [0b01, 0b10, 0b11][face % 3]);
    assert_directions(&normals_at(&bridged, 7), &[[1.0; 3]; 3]);
}

#[test]
fn a_concave_corner_weighs_its_inner_angle() {
    let positions = [
        [0., 0., 0.],
        [1., 0., 0.],
        [1., 1., 0.],
        [-1., 1., 0.],
        [-1., -1., 0.],
        [0., -1., 0.],
        [0., 0., -1.],
    ];
    let mesh = grouped(
        polygons(&positions, &[&[0, 1, 2, 3, 4, 5][..], &[0, 6, 1]]),
        |_| 1,
    );
    assert_directions(&normals_at(&mesh, 0), &[[0.0, -1.0, 3.0]; 2]);
}

#[test]
fn explicit_normals_win() {
    let mut mesh = grouped(cube(), |_| 1);
    mesh.set_explicit_normals(mesh.per_vertex([Point3::Y; 8]).unwrap())
        .unwrap();
    assert_eq!(normals_at(&mesh, 7), [Point3::Y; 3]);
    mesh.remove_explicit_normals();
    assert_directions(&normals_at(&mesh, 7), &[[1.0; 3]; 3]);
}

#[test]
fn size_does_not_matter() {
    for size in [1e-30, 1e30] {
        let mut mesh = grouped(cube(), |_| 1);
        mesh.transform(Matrix3::from_scale(Point3::splat(size)))
            .unwrap();
        assert_directions(&normals_at(&mesh, 7), &[[1.0; 3]; 3]);
    }
}

#[test]
fn faces_that_cancel_or_have_no_area_still_get_unit_normals() {
    let faces = [[0, 1, 2], [0, 2, 1], [3, 3, 3], [0, 1, 1]];
    let mesh = polygons(
        &[[0., 0., 0.], [1., 0., 0.], [0., 1., 0.], [5., 5., 5.]],
        &faces,
    );
    for bits in [0, 1] {
        let normals = grouped(mesh.clone(), |_| bits).corner_normals();
        assert!(normals.values().iter().all(|normal| normal.length() == 1.0));
    }
}

#[test]
fn a_vertex_may_have_a_hundred_thousand_faces() {
    let mesh = grouped(sphere(100_000, 2), |face| 1 << (face % 32));
    let normals = normals_at(&mesh, 0);
    assert_eq!(normals.len(), 100_000);
    assert!(
        normals
            .iter()
            .all(|normal| normal.abs_diff_eq(Point3::Z, 1e-2))
    );
}
