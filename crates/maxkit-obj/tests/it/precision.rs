//! Coordinates that an `f32` cannot hold.

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_scene::{MeshObject, Node, Scene};
use proptest::prelude::*;

use super::support::{Folder, convert, seeded};

/// A triangle with sides of so many thousandths, whose first corner is at `start` thousandths.
fn triangle(name: &str, start: [i64; 3], side: i64, first: usize) -> String {
    let corner = |[x, y, z]: [i64; 3]| {
        let [x, y, z] = [start[0] + x, start[1] + y, start[2] + z].map(|at| at as f64 / 1000.0);
        format!("v {x} {y} {z}\n")
    };
    let corners = [[0; 3], [side, 0, 0], [0, 0, side]].map(corner).concat();
    format!("o {name}\n{corners}f {first} {} {}\n", first + 1, first + 2)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn thousandths_survive_wherever_each_object_lies(
        starts in prop::array::uniform2(prop::array::uniform3(-9_000_000_000..9_000_000_000_i64)),
        side in 1..100_000_i64,
    ) {
        let far = [triangle("a", starts[0], side, 1), triangle("b", starts[1], side, 4)].concat();
        for text in [far.clone() + &triangle("near", [0; 3], side, 7), far] {
            prop_assert_eq!(convert(&text), (text, vec![]));
        }
    }
}

#[test]
fn degrees_of_latitude_survive() {
    let text =
        "v 8.5416941 0 47.3768866\nv 8.5417941 0 47.3768866\nv 8.5416941 0 47.3769871\nf 1 2 3\n";
    assert_eq!(convert(text), (text.to_owned(), vec![]));
}

#[test]
fn an_ordinary_model_is_not_moved() {
    let text = triangle("screw", [100_123; 3], 5, 1) + &triangle("wall", [-7; 3], 90_000, 4);
    let scene = Folder::with_model(text).load("model.obj");
    assert!(
        scene
            .nodes()
            .all(|node| scene[node].transform == Matrix3::IDENTITY)
    );
}

#[test]
fn detail_that_no_origin_can_save_is_a_warning() {
    let text = triangle("a", [5_412_345_120; 3], 100, 1) + "v 0 0 0\nf 1 2 4\n";
    let warnings = convert(text).1;
    assert!(
        matches!(&warnings[..], [only] if only.contains("finest detail")),
        "{warnings:?}"
    );
}

#[test]
fn a_far_node_of_any_scene_keeps_its_shape() {
    let corners = vec![Point3::ZERO, Point3::X * 0.1, Point3::Z * 0.1];
    let mesh = Mesh::from_triangles(corners, vec![[0, 1, 2]]).unwrap();
    let place = Matrix3::from_translation(Point3::new(5e6, 0.0, 0.0));
    let (mut scene, folder) = (Scene::new(), Folder::new());
    let (node, object) = (
        scene.add_node(Node::new("a").with_transform(place)),
        scene.add(MeshObject::new(mesh)),
    );
    scene.set_object(node, object).unwrap();
    folder.save(&scene, "out.obj");
    let expected = "o a\nv 5000000 0 0\nv 5000000.1 0 0\nv 5000000 0.1 0\nf 1 2 3\n";
    assert_eq!(folder.statements("out.obj"), expected);
}
