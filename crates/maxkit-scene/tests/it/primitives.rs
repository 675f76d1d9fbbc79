use std::collections::HashSet;
use std::f32::consts::PI;

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};
use maxkit_refgraph::Class;
use maxkit_scene::{BoxObject, CylinderObject, Node, PlaneObject, Scene, SphereObject};

fn mesh_of(object: impl Class) -> Mesh {
    let mut scene = Scene::new();
    let (node, object) = (scene.add_node(Node::default()), scene.add(object));
    scene.set_object(node, object).unwrap();
    scene.mesh(node).unwrap().unwrap().clone()
}

/// The mesh is closed, faces outward, and holds this volume.
#[track_caller]
fn assert_solid(mesh: &Mesh, volume: f32, tolerance: f32) {
    let mut edges = HashSet::new();
    let mut found = 0.0;
    for triangle in mesh.triangulate() {
        let [a, b, c] = triangle
            .corners
            .map(|corner| mesh.corners()[corner as usize]);
        assert!(
            [(a, b), (b, c), (c, a)]
                .into_iter()
                .all(|edge| edges.insert(edge))
        );
        let [a, b, c] = [a, b, c].map(|vertex| mesh.positions()[vertex as usize]);
        found += a.dot(b.cross(c)) / 6.0;
    }
    assert!(edges.iter().all(|&(from, to)| edges.contains(&(to, from))));
    assert!(
        (found / volume - 1.0).abs() < tolerance,
        "{found} for {volume}"
    );
}

/// No face shows its texture mirrored.
fn keeps_winding(mesh: &Mesh) -> bool {
    let uvs = mesh.channel(ChannelId::TEXTURE).unwrap();
    mesh.triangulate().iter().all(|triangle| {
        let [a, b, c] = triangle
            .corners
            .map(|corner| uvs.get(corner as usize).unwrap());
        (b - a).cross(c - a).z > 0.0
    })
}

#[test]
fn a_box_is_solid_with_any_segments_and_either_sign_of_height() {
    for (segments, height) in [([1, 1, 1], 4.0), ([2, 3, 4], 4.0), ([0, 5, 2], -4.0)] {
        let mut object = BoxObject::new(2.0, 3.0, height);
        [
            object.width_segments,
            object.length_segments,
            object.height_segments,
        ] = segments;
        let mesh = mesh_of(object);
        assert_solid(&mesh, 24.0, 1e-5);
        // V follows the height, so the sides of a box that hangs down are mirrored.
        assert_eq!(keeps_winding(&mesh), height > 0.0);
        assert_eq!(mesh.bounds().min, Point3::new(-1.5, -1.0, height.min(0.0)));
    }
}

#[test]
fn a_sphere_is_solid() {
    let mut object = SphereObject::new(2.0);
    let mesh = mesh_of(object.clone());
    assert_solid(&mesh, 4.0 / 3.0 * PI * 8.0, 0.02);
    assert!(keeps_winding(&mesh));
    (object.segments, object.base_to_pivot) = (0, true);
    let octahedron = mesh_of(object);
    assert_solid(&octahedron, 4.0 / 3.0 * 8.0, 1e-5);
    assert_eq!(octahedron.bounds().min.z, 0.0);
}

#[test]
fn a_cylinder_is_a_solid_prism() {
    for (caps, levels, height) in [(1, 1, 5.0), (3, 4, -5.0)] {
        let mut object = CylinderObject::new(2.0, height);
        (object.sides, object.cap_segments, object.height_segments) = (4, caps, levels);
        assert_solid(&mesh_of(object), 8.0 * 5.0, 1e-5);
    }
}

#[test]
fn a_plane_faces_up() {
    let mut object = PlaneObject::new(4.0, 6.0);
    (object.width_segments, object.length_segments) = (3, 2);
    let mesh = mesh_of(object);
    assert_eq!((mesh.vertex_count(), mesh.face_count()), (12, 6));
    assert_eq!(mesh.bounds().max, Point3::new(3.0, 2.0, 0.0));
    assert!(keeps_winding(&mesh) && mesh.faces().all(|face| face.normal() == Point3::Z));
}

#[test]
fn the_sides_of_a_box_are_mapped_from_its_base_to_its_height_whichever_way_that_is() {
    for height in [4.0, -4.0] {
        let mut scene = Scene::new();
        let (node, block) = (
            scene.add_node(Node::new("")),
            scene.add(BoxObject::new(2.0, 3.0, height)),
        );
        scene.set_object(node, block).unwrap();
        let mesh = scene.mesh(node).unwrap().unwrap();
        let uvs = mesh.channel(maxkit_mesh::ChannelId::TEXTURE).unwrap();
        for face in mesh.faces().filter(|face| face.normal().z == 0.0) {
            for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
                assert_eq!(
                    uvs.get(corner).unwrap().y,
                    mesh.positions()[vertex as usize].z / height
                );
            }
        }
    }
}
