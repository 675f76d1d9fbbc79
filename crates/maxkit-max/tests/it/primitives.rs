//! Box, Sphere, Cylinder and Plane.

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
fn options_that_are_not_evaluated_are_named() {
    let sphere = [
        Float(1.0),
        Int(8),
        Int(1),
        Float(0.5),
        Int(0),
        Int(0),
        Int(1),
        Int(1),
        Float(0.0),
        Float(1.0),
    ];
    primitive(classes::SPHERE, Block::First, &sphere).assert_warnings(&[
        "\"P\" has a Sphere whose hemisphere",
        "\"P\" has a Sphere whose slice",
    ]);
    let cylinder = [
        Float(1.0),
        Float(1.0),
        Int(1),
        Int(1),
        Int(8),
        Int(1),
        Int(1),
        Float(0.0),
        Float(1.0),
    ];
    primitive(classes::CYLINDER, Block::First, &cylinder)
        .assert_warnings(&["\"P\" has a Cylinder whose slice"]);

    let mut file = FileBuilder::default();
    let cube = file.cube();
    let entry = container(
        0x0110,
        vec![
            leaf(0x0120, ints(&[0x10, 0, 0x10, 0, 4])),
            leaf(0x0130, ints(&[1])),
        ],
    );
    file.set(cube, container(0x2150, vec![entry]));
    file.node(node("P", cube));
    load(&file).assert_warnings(&["\"P\" has a Box whose real-world map size"]);
}

#[test]
fn a_primitive_without_its_size_has_no_geometry() {
    let scene = primitive(classes::BOX, Block::First, &[Float(1.0)]);
    assert_eq!(scene.node("P").bounds, None);
    scene.assert_warnings(&["\"P\" has a damaged Box (parameter 1 is missing)"]);
}
