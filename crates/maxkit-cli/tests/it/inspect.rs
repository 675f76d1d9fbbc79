use maxkit::prelude::*;

use crate::sandbox::Sandbox;

#[test]
fn text_json_and_dot() {
    let sandbox = Sandbox::new();
    sandbox.ok("map room.obj -o room.mkit --type box");
    let runs = [
        "inspect room.mkit",
        "inspect room.mkit --json",
        "inspect room.mkit --dot",
    ];
    insta::assert_snapshot!(sandbox.transcript(&runs));
}

#[test]
fn a_hostile_name_stays_text_in_every_output() {
    const NAME: &str = "a\"b\\\nv 9 9 9\r\u{1b}[2J\u{9b}\u{202e}";
    let sandbox = Sandbox::new();
    let mut scene = Scene::new();
    let (node, plane) = (
        scene.add_node(Node::new(NAME)),
        scene.add(PlaneObject::new(1.0, 1.0)),
    );
    scene.set_object(node, plane).unwrap();
    maxkit::formats::save(&scene, sandbox.path("odd.mkit"), &WriteOptions::default()).unwrap();

    assert_eq!(sandbox.inspect("odd.mkit")["nodes"][0]["name"], NAME);
    sandbox.ok("convert odd.mkit -o odd.gltf");
    assert_eq!(sandbox.inspect("odd.gltf")["nodes"][0]["name"], NAME);
    let printed = sandbox.transcript(&[
        "inspect odd.mkit",
        "inspect odd.mkit --json",
        "inspect odd.mkit --dot",
        "convert odd.mkit -o odd.obj --node other",
        "convert odd.mkit -o odd.obj",
    ]);
    assert!(
        !printed.contains(['\r', '\u{1b}', '\u{9b}', '\u{202e}']),
        "{printed:?}"
    );
    assert!(!printed.contains("\nv 9"), "{printed:?}");
    assert_eq!(sandbox.inspect("odd.obj")["nodes"][0]["vertices"], 4);
}
