//! The parameters of primitives.

use maxkit_mesh::ChannelId;

use super::builder::FileBuilder;
use super::builder::chunks::{container, ints, leaf};
use super::builder::classes::{self, Class};
use super::builder::objects::Value::{Animated, Float, Int};
use super::builder::objects::{BLOCKS, Block, Value, node};
use super::support::{Loaded, load};

fn primitive(class: Class, kind: Block, values: &[Value]) -> Loaded {
    let mut file = FileBuilder::default();
    let object = file.primitive(class, kind, values);
    file.node(node("P", object));
    load(&file)
}

#[test]
fn each_primitive_reads_from_every_kind_of_block() {
    let sphere = [
        Float(2.0),
        Int(8),
        Int(1),
        Float(0.0),
        Int(0),
        Int(1),
        Int(1),
        Int(0),
    ];
    let cylinder = [
        Float(2.0),
        Float(-5.0),
        Int(3),
        Int(2),
        Int(4),
        Int(1),
        Int(0),
        Float(0.0),
        Float(0.0),
        Int(1),
    ];
    let cases: [(Class, &[Value], _, _, _); 4] = [
        (
            classes::BOX,
            &[
                Float(2.0),
                Float(4.0),
                Float(6.0),
                Int(2),
                Int(1),
                Int(3),
                Int(1),
            ],
            [-2.0, -1.0, 0.0],
            [2.0, 1.0, 6.0],
            22,
        ),
        (
            classes::SPHERE,
            &sphere,
            [-2.0, -2.0, 0.0],
            [2.0, 2.0, 4.0],
            32,
        ),
        (
            classes::CYLINDER,
            &cylinder,
            [-2.0, -2.0, -5.0],
            [2.0, 2.0, 0.0],
            28,
        ),
        (
            classes::PLANE,
            &[
                Float(2.0),
                Float(4.0),
                Int(3),
                Int(2),
                Float(1.0),
                Float(1.0),
                Int(1),
            ],
            [-2.0, -1.0, 0.0],
            [2.0, 1.0, 0.0],
            6,
        ),
    ];
    for kind in BLOCKS {
        for (class, values, min, max, faces) in cases {
            let scene = primitive(class, kind, values);
            let node = scene.node("P");
            node.assert_bounds(min, max);
            assert_eq!(
                (node.class.as_str(), node.mesh().face_count()),
                (class.name, faces)
            );
            assert!(node.mesh().channel(ChannelId::TEXTURE).is_some());
            scene.assert_warnings(&[]);
        }
    }
}

#[test]
fn animated_parameters_take_their_slots_in_order() {
    for kind in BLOCKS {
        let mut file = FileBuilder::default();
        let (length, height) = (Animated(file.float(8.0)), Animated(file.float(3.0)));
        let object = file.primitive(classes::BOX, kind, &[length, Float(2.0), height]);
        file.node(node("P", object));
        load(&file)
            .node("P")
            .assert_bounds([-1.0, -4.0, 0.0], [1.0, 4.0, 3.0]);
    }
}

#[test]
fn the_other_primitives_have_their_parameters_in_the_places_that_3ds_max_has() {
    let cases: [([u32; 2], &str, usize, [f32; 3]); 10] = [
        (
            [0x49BF_599F, 0x35F9_45AB],
            "4 2. 0. 5. 1 2 1 1 0",
            2 + 3 * 4,
            [2.0, 2.0, 5.0],
        ),
        (
            [0xA86C_23DD, 0],
            "3. 1. 5. 2 1 8 1 0 0. 0. 1",
            2 + 3 * 8,
            [3.0, 3.0, 5.0],
        ),
        (
            [0xACAD_13D3, 0xACAD_26D9],
            "2. 4 1 -1 1 0 0 1 1",
            257 + 129,
            [2.0, 2.0, 3.15],
        ),
        (
            [0x76BF_318A, 0x4BF3_7B10],
            "4. 6. 5. 1 2 3 1",
            2 + 3 * 6,
            [2.0, 3.0, 5.0],
        ),
        (
            [0x20, 0],
            "5. 1. 0. 0. 8 4 2 0 0. 0. 1",
            8 * 4,
            [6.0, 6.0, 1.0],
        ),
        (
            [0x7B21, 0],
            "2. 3. 5. 8 1 2 1 0 0. 0. 1",
            8 * 6,
            [3.0, 3.0, 5.0],
        ),
        (
            [0x1AD7_3F40, 0x48EA_0F97],
            "4. 6. 5. 1. 1 1 1 2 1 1",
            8 + 4 * 12,
            [3.0, 2.0, 5.0],
        ),
        (
            [0x7B9A_546E, 0x21A4_46A1],
            "3. 5. 1. 1 2 8 1 1 0 0. 0. 1",
            2 + 6 * 8,
            [3.0, 3.0, 5.0],
        ),
        (
            [0x6D3D_77AC, 0x79C9_39A9],
            "1. 5. 1 8 1 1 0 0. 0. 1",
            2 + 8 * 8,
            [1.0, 1.0, 7.0],
        ),
        ([0, 0x7F9E], "2. 3 1 0 1 1 1", 2 + 4 * 9, [2.0, 2.0, 4.0]),
    ];
    for ([a, b], stored, vertices, max) in cases {
        let scene = primitive(
            classes::class(0x10, a, b, "Solid"),
            Block::First,
            &values(stored),
        );
        let mesh = scene.node("P").mesh();
        assert_eq!(mesh.vertex_count(), vertices, "{stored}");
        assert!(mesh.bounds().max.abs_diff_eq(max.into(), 1e-5), "{stored}");
        assert!(mesh.channel(ChannelId::TEXTURE).is_some(), "{stored}");
        scene.assert_warnings(&[]);
    }
}

/// Numbers with a point are floats, and the others integers.
pub(super) fn values(stored: &str) -> Vec<Value> {
    let value = |word: &str| {
        word.parse()
            .map_or_else(|_| Float(word.parse().unwrap()), Int)
    };
    stored.split(' ').map(value).collect()
}

#[test]
fn hemispheres_slices_and_real_world_sizes_are_evaluated() {
    let dome = primitive(
        classes::SPHERE,
        Block::First,
        &values("1. 8 1 .5 0 0 1 1 3.141593 0."),
    );
    dome.node("P")
        .assert_bounds([-1.0, -1.0, 0.0], [0.0, 1.0, 1.0]);
    dome.assert_warnings(&[]);
    let half = primitive(
        classes::CYLINDER,
        Block::First,
        &values("1. 1. 1 1 8 1 1 3.141593 0."),
    );
    half.node("P")
        .assert_bounds([-1.0, 0.0, 0.0], [1.0, 1.0, 1.0]);

    let mut file = FileBuilder::default();
    let cube = file.primitive(classes::BOX, Block::First, &values("3. 3. 3. 1 1 1 1"));
    let entry = container(
        0x0110,
        vec![
            leaf(0x0120, ints(&[0x10, 0, 0x10, 0, 4])),
            leaf(0x0130, ints(&[1])),
        ],
    );
    file.set(cube, container(0x2150, vec![entry]));
    file.node(node("P", cube));
    let scene = load(&file);
    let uvs = scene.node("P").mesh().channel(ChannelId::TEXTURE).unwrap();
    assert!(
        uvs.values()
            .iter()
            .any(|uv| uv.to_array() == [3.0, 3.0, 0.0])
    );
}

#[test]
fn a_primitive_without_its_size_has_no_geometry() {
    let scene = primitive(classes::BOX, Block::First, &[Float(1.0)]);
    assert_eq!(scene.node("P").bounds, None);
    scene.assert_warnings(&["\"P\" has a damaged Box (parameter 1 is missing)"]);
}

#[test]
fn a_bone_has_the_vertices_that_3ds_max_counts() {
    let bone = classes::class(0x10, 0x28BF_6E8D, 0x2ECC_A840, "Bone");
    for (fins, vertices) in [(0, 9), (1, 41)] {
        let fins = format!(" {fins} 2. .1 .1").repeat(3);
        let scene = primitive(
            bone,
            Block::First,
            &values(&format!("4. 4. .9 30.{fins} 0")),
        );
        let mesh = scene.node("P").mesh();
        assert_eq!((mesh.vertex_count(), mesh.bounds().max.x), (vertices, 30.0));
        scene.assert_warnings(&[]);
    }
}
