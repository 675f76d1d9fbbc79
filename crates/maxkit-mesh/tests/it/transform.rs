use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_mesh::{ChannelId, EdgeVisibility, Mesh};

use crate::shapes::{cube, polygons, sphere};

const MIRROR: Matrix3 = Matrix3::from_scale(Point3::new(-1.0, 2.0, 1.0));

#[test]
fn a_mirror_keeps_faces_normals_and_channels_together() {
    let original = sphere(5, 4);
    let mut mesh = original.clone();
    mesh.set_explicit_normals(mesh.corner_normals()).unwrap();
    mesh.set_channel(ChannelId::COLOR, mesh.per_vertex(mesh.positions()).unwrap())
        .unwrap();
    mesh.transform(MIRROR).unwrap();
    for face in mesh.faces() {
        for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
            assert!(face.normal().dot(mesh.positions()[vertex as usize]) > 0.0);
            let normal = mesh.explicit_normals().unwrap().get(corner).unwrap();
            assert!(normal.abs_diff_eq(face.normal(), 1e-5));
            let color = mesh.channel(ChannelId::COLOR).unwrap().get(corner);
            assert_eq!(color, Some(original.positions()[vertex as usize]));
        }
    }
}

#[test]
fn a_mirror_keeps_the_same_edge_hidden() {
    let mut mesh = polygons(&[[0., 0., 0.], [1., 0., 0.], [0., 1., 0.]], &[[0, 1, 2]]);
    mesh.set_edge_visibility([EdgeVisibility::from_bits(0b110)])
        .unwrap();
    mesh.transform(MIRROR).unwrap();
    assert_eq!(mesh.corners(), [0, 2, 1]);
    assert_eq!(mesh.face(0).unwrap().edge_visibility().bits(), 0b011);
}

#[test]
fn an_overflow_changes_nothing() {
    let mut mesh = cube();
    let huge = Point3::splat(f32::MAX);
    assert!(
        mesh.transform(Matrix3::from_scale(-huge).translate(huge))
            .is_err()
    );
    assert_eq!(mesh, cube());
}

#[test]
fn transformed_bounds_are_tight() {
    assert_eq!(cube().bounds(), Box3::new(-Point3::ONE, Point3::ONE));
    let globe = sphere(7, 5);
    assert_eq!(globe.bounds(), globe.positions().iter().collect());
    assert!(Mesh::default().bounds().is_empty());
    let turned = sphere(32, 16).transformed_bounds(Matrix3::from_rotation_z(0.8));
    assert!(turned.max.abs_diff_eq(Point3::ONE, 0.01));
}
