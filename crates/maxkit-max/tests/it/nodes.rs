//! Names, hierarchy, instances, offsets and units.

use std::f32::consts::FRAC_1_SQRT_2;

use super::builder::chunks::{floats, ints, leaf};
use super::builder::classes::{self, Class};
use super::builder::objects::{Block, Node, Value, node};
use super::builder::{FileBuilder, NULL};
use super::support::load;

#[test]
fn every_node_is_there_in_file_order_with_its_class() {
    let mut file = FileBuilder::default();
    let hose = file.add(
        Class {
            name: "Tuyau plissé",
            ..classes::HOSE
        },
        &[],
        Vec::new(),
    );
    let cube = file.primitive(
        Class {
            name: "長方体",
            ..classes::BOX
        },
        Block::First,
        &vec![Value::Float(1.0); 3],
    );
    let (dummy, transform) = (
        file.add(classes::DUMMY, &[], Vec::new()),
        file.at([1.0, 0.0, 0.0]),
    );
    let later = file.next_index() + 2;
    file.node(Node {
        parent: later,
        transform,
        ..node("b \"1\"\n", cube)
    });
    file.node(Node {
        transform,
        ..node("a", hose)
    });
    file.node(Node {
        transform,
        ..node("a", dummy)
    });
    file.node(Node {
        transform,
        ..node("", NULL)
    });

    let scene = load(&file);
    let rows = scene
        .nodes
        .iter()
        .map(|node| (node.name.as_str(), node.parent, node.bounds.is_some()));
    assert_eq!(
        Vec::from_iter(rows),
        [
            ("b \"1\"\n", Some(2), true),
            ("a", None, false),
            ("a", None, false),
            ("", None, false)
        ]
    );
    assert_eq!(
        [&scene.nodes[1].class, &scene.nodes[2].class],
        ["Tuyau plissé", "Dummy"]
    );
    scene.nodes[0].assert_bounds([1.5, -0.5, 0.0], [2.5, 0.5, 1.0]);
    scene.assert_warnings(&[
        "node \"a\" has a Tuyau plissé object, which is not evaluated",
        "node \"\" has no object",
    ]);
}

#[test]
fn an_offset_moves_the_object_and_not_the_children() {
    let mut file = FileBuilder::default();
    let (cube, transform) = (file.cube(), file.at([100.0, 0.0, 0.0]));
    let parent = file.node(Node {
        transform,
        ..node("Parent", cube)
    });
    file.set(parent, leaf(0x096A, floats(&[0.0, 0.0, 10.0])));
    file.set(
        parent,
        leaf(0x096B, floats(&[0.0, 0.0, -FRAC_1_SQRT_2, FRAC_1_SQRT_2])),
    );
    file.set(
        parent,
        leaf(0x096C, floats(&[3.0, 1.0, 1.0, 0.0, 0.0, 0.0, 1.0])),
    );
    file.node(Node {
        parent,
        ..node("Child", cube)
    });

    let scene = load(&file);
    scene
        .node("Parent")
        .assert_bounds([99.0, -3.0, 10.0], [101.0, 3.0, 12.0]);
    scene
        .node("Child")
        .assert_bounds([99.0, -1.0, 0.0], [101.0, 1.0, 2.0]);
}

#[test]
fn instances_share_their_object_and_copies_do_not() {
    let mut file = FileBuilder::default();
    let (shared, copy) = (file.cube(), file.cube());
    for (name, object) in [("A", shared), ("B", shared), ("C", copy)] {
        file.node(node(name, object));
    }
    let scene = load(&file);
    assert_eq!(scene.node("A").object, scene.node("B").object);
    assert_ne!(scene.node("A").object, scene.node("C").object);
}

#[test]
fn a_long_chain_of_parents_needs_no_stack() {
    let mut file = FileBuilder::default();
    let (cube, transform) = (file.cube(), file.at([1.0, 0.0, 0.0]));
    let mut parent = 0;
    for _ in 0..2000 {
        parent = file.node(Node {
            parent,
            transform,
            ..node("N", cube)
        });
    }
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let check = move || load(&file).nodes[1999].assert_moves([0.0; 3], [2000.0, 0.0, 0.0]);
    small_stack.spawn(check).unwrap().join().unwrap();
}

#[test]
fn the_system_unit_becomes_metres() {
    for (kind, scale, metres) in [
        (0, 1.0, 0.0254),
        (1, 2.0, 0.6096),
        (3, 10.0, 0.01),
        (5, 1.0, 1.0),
        (9, 1.0, 0.0254),
        (5, 0.0, 0.0254),
    ] {
        let mut file = FileBuilder::default();
        file.scene_chunks
            .push(leaf(0x8520, [ints(&[kind]), floats(&[scale])].concat()));
        let scene = load(&file);
        assert!(
            (scene.metres_per_unit - metres).abs() < 1e-7,
            "{kind}: {}",
            scene.metres_per_unit
        );
        let is_valid = kind < 7 && scale > 0.0;
        scene.assert_warnings(if is_valid { &[] } else { &["system unit"] });
    }
}

#[test]
fn a_reference_to_no_object_is_null_and_a_warning() {
    let mut file = FileBuilder::default();
    let cube = file.cube();
    file.node(Node {
        material: 5000,
        ..node("N", cube)
    });
    let scene = load(&file);
    assert_eq!(scene.node("N").mesh().face_count(), 6);
    scene.assert_warnings(&["node \"N\" is damaged (it refers to object 5000"]);
}
