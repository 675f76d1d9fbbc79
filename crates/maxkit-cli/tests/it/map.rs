use serde_json::json;

use crate::sandbox::{Sandbox, face_uvws, of_nodes};

/// Maps the room, and compares the floor's corners with values worked out by hand.
#[track_caller]
fn assert_floor(flags: &str, expected: [[f32; 2]; 4]) {
    let sandbox = Sandbox::new();
    sandbox.ok(&format!("map room.obj -o out.obj --type planar {flags}"));
    let floor = &face_uvws(&sandbox.read("out.obj"))[0];
    assert_eq!(floor.len(), 4);
    for (found, [u, v]) in floor.iter().zip(expected) {
        assert!(
            (found[0] - u).abs() < 1e-5 && (found[1] - v).abs() < 1e-5,
            "{floor:?}"
        );
    }
}

fn rectangle([left, right]: [f32; 2], [near, far]: [f32; 2]) -> [[f32; 2]; 4] {
    [[left, near], [right, near], [right, far], [left, far]]
}

#[test]
fn the_gizmo_fits_each_object_with_a_margin() {
    let range = [0.5 - 0.5 / 1.001, 0.5 + 0.5 / 1.001];
    assert_floor("", rectangle(range, range));
}

#[test]
fn size_is_length_then_width() {
    assert_floor("--size 8,2,1", rectangle([0.0, 1.0], [0.25, 0.75]));
}

#[test]
fn negative_numbers_are_values() {
    assert_floor(
        "--size 4,2,1 --center -1,2,0 --tile -2,3",
        rectangle([-2.0, -4.0], [0.0, 3.0]),
    );
}

#[test]
fn a_flip_comes_before_the_tile() {
    assert_floor(
        "--size 4,2,1 --flip v --tile 1,2",
        rectangle([0.0, 1.0], [2.0, 0.0]),
    );
}

#[test]
fn real_world_makes_a_unit_a_tile() {
    assert_floor("--real-world", rectangle([-0.5, 1.5], [-1.5, 2.5]));
}

#[test]
fn the_matrix_is_read_row_by_row() {
    assert_floor(
        "--matrix -1,0,0,0,1,0,0,0,1,1,-1,0",
        rectangle([1.0, 0.0], [0.0, 2.0]),
    );
}

#[test]
fn with_z_up_the_floor_stands_and_needs_another_alignment() {
    assert_floor(
        "--obj-up z --align y --size 4,2,1",
        rectangle([0.0, 1.0], [1.0, 0.0]),
    );
}

#[test]
fn only_the_named_node_is_mapped() {
    let sandbox = Sandbox::new();
    sandbox.ok("map room.obj -o out.obj --type box --node Wall");
    let counts: Vec<_> = face_uvws(&sandbox.read("out.obj"))
        .iter()
        .map(Vec::len)
        .collect();
    assert_eq!(counts, [0, 3]);
}

#[test]
fn an_instance_that_is_not_named_keeps_its_coordinates() {
    use maxkit::prelude::*;
    let sandbox = Sandbox::new();
    let mut scene = Scene::new();
    let [a, b] = ["A", "B"].map(|name| scene.add_node(Node::new(name)));
    let ball = scene.add(SphereObject::new(1.0));
    let stack = scene.set_object(a, ball).unwrap();
    scene.set_object(b, stack).unwrap();
    maxkit::formats::save(&scene, sandbox.path("twins.mkit"), &WriteOptions::default()).unwrap();

    sandbox.ok("map twins.mkit -o out.mkit --type face --node B --channel 3");
    let report = sandbox.inspect("out.mkit");
    assert_eq!(of_nodes(&report, "modifiers"), json!([[], ["UVW Map"]]));
    assert_eq!(of_nodes(&report, "channels"), json!([[1], [1, 3]]));
}

#[test]
fn a_model_can_be_mapped_in_place() {
    let sandbox = Sandbox::new();
    sandbox.ok("map vase.obj -o other.obj --type cylindrical --cap");
    sandbox.ok("map vase.obj -o vase.obj --type cylindrical --cap");
    assert_eq!(sandbox.read("vase.obj"), sandbox.read("other.obj"));
}
