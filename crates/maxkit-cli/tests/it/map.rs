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

#[test]
fn the_gizmo_turns_about_its_centre_and_the_offset_comes_last() {
    let turned = [[0.0, 1.0], [0.0, 0.0], [1.0, 0.0], [1.0, 1.0]];
    assert_floor("--size 2,4,1 --rotate 0,0,90", turned);
    assert_floor("--size 2,4,1 --rotate 0,0,90 --center 1,2,0", turned);
    assert_floor(
        "--size 4,2,1 --tile 2 --offset -0.25,3",
        rectangle([-0.25, 1.75], [3.0, 4.0]),
    );
}

/// Two unit squares side by side in one object, in their own groups and materials.
const WALLS: &str = "mtllib walls.mtl\no Walls\nv 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 0\nv 2 1 0\nvt 9 9\n\
                     g left side\nusemtl Brick\nf 1/1 2/1 5/1 4/1\ng right side\nusemtl Wood\nf 2/1 3/1 6/1 5/1\n";

/// The U of the first two corners of each face, to two decimals.
fn us(sandbox: &Sandbox, arguments: &str) -> Vec<[f32; 2]> {
    sandbox.ok(&format!("map {arguments} -o out.obj --type box"));
    let faces = face_uvws(&sandbox.read("out.obj"));
    faces
        .iter()
        .map(|face| [0, 1].map(|at| (face[at][0] * 100.0).round() / 100.0))
        .collect()
}

#[test]
fn a_group_or_a_material_is_mapped_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("walls.obj", WALLS);
    sandbox.write("walls.mtl", "newmtl Brick\nnewmtl Wood\n");
    assert_eq!(
        us(&sandbox, "walls.obj --group left"),
        [[0.0, 1.0], [9.0, 9.0]]
    );
    assert_eq!(
        us(&sandbox, "walls.obj --group side"),
        [[0.0, 0.5], [0.5, 1.0]]
    );
    assert_eq!(
        us(&sandbox, "walls.obj --material Wood"),
        [[9.0, 9.0], [0.0, 1.0]]
    );
    sandbox.write("groups.obj", WALLS.replace("o Walls\n", ""));
    assert_eq!(
        us(&sandbox, "groups.obj --group right"),
        [[9.0, 9.0], [0.0, 1.0]]
    );
}

#[test]
fn scaled_instances_get_real_sizes_or_one_gizmo() {
    use maxkit::prelude::*;
    let sandbox = Sandbox::new();
    let mut scene = Scene::new();
    let corners = [Point3::ZERO, Point3::X, Point3::Z];
    let wall = scene.add(MeshObject::new(
        Mesh::from_triangles(corners, [[0, 1, 2]]).unwrap(),
    ));
    let stack = scene.add_stack(wall).unwrap();
    let wide = Matrix3::from_scale(Point3::new(3.0, 1.0, 1.0)).translate(Point3::X);
    for transform in [Matrix3::IDENTITY, wide] {
        let node = scene.add_node(Node::new("Wall").with_transform(transform));
        scene.set_object(node, stack).unwrap();
    }
    maxkit::formats::save(&scene, sandbox.path("walls.mkit"), &WriteOptions::default()).unwrap();
    assert_eq!(
        us(&sandbox, "walls.mkit --real-world"),
        [[0.0, 1.0], [-1.0, 2.0]]
    );
    assert_eq!(
        us(&sandbox, "walls.mkit --shared"),
        [[0.0, 0.25], [0.25, 1.0]]
    );
    assert_eq!(
        us(&sandbox, "walls.mkit --shared --real-world"),
        [[-1.5, -0.5], [-0.5, 2.5]]
    );
}

#[test]
fn flags_that_miss_their_aim_are_told() {
    let sandbox = Sandbox::new();
    insta::assert_snapshot!(sandbox.transcript(&[
        "map room.obj -o out.obj --type box --cap --tile 1,0",
        "map room.obj -o out.obj --type face --rotate 0,0,5 --strict",
        "map room.obj -o out.obj --type planar --real-world --size 1,2,3",
        "map vase.obj -o out.obj --type spherical --tile 2.5",
        "map vase.obj -o out.obj --type cylindrical --real-world --cap",
        "map vase.obj -o out.obj --type cylindrical --cap --tile 3,0.5 --strict",
        "map room.obj -o out.obj --type box --group Roof",
        "map room.obj -o out.obj --type box --material Oak",
    ]));
}
