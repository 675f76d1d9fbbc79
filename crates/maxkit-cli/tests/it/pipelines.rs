use maxkit::prelude::*;
use maxkit::scene::PlaceholderObject;
use serde_json::json;

use crate::sandbox::{ROOM, Sandbox};

const PAINTED: &str =
    "mtllib paint.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n";

#[test]
fn models_flow_through_pipes() {
    let sandbox = Sandbox::new();
    let glb = sandbox.pipe("convert - --from obj -o - --to glb", ROOM.as_bytes());
    let obj = sandbox.pipe("map - --from GLB -o - --to obj --type box", &glb.stdout);
    sandbox.ok("convert room.obj -o room.glb");
    sandbox.ok("map room.glb -o mapped.obj --type box");
    assert_eq!(
        String::from_utf8(obj.stdout).unwrap(),
        sandbox.read("mapped.obj")
    );

    let report = sandbox
        .pipe("inspect - --from glb --json", &glb.stdout)
        .stdout;
    assert_eq!(
        String::from_utf8(report).unwrap(),
        sandbox.ok("inspect room.glb --json")
    );
}

#[test]
fn what_is_said_and_when() {
    let sandbox = Sandbox::new();
    sandbox.write("plain/painted.obj", PAINTED);
    sandbox.write("plain/paint.mtl", "newmtl m\nKa 1 1 1\nillum 2\n");
    let mut scene = Scene::new();
    for number in 0..8 {
        let node = scene.add_node(Node::new(format!("Tree {number}")));
        let object = scene.add(PlaceholderObject::new(if number < 7 {
            "Foliage"
        } else {
            "Hose"
        }));
        scene.set_object(node, object).unwrap();
    }
    sandbox.save("park.mkit", &scene);
    insta::assert_snapshot!(sandbox.transcript(&[
        "convert park.mkit -o out.mkit",
        "convert park.mkit -o out.mkit --quiet",
        "convert plain/painted.obj -o out.glb --strict",
        "convert plain/painted.obj -o out.glb --strict --allow repaired,note",
        "convert plain/painted.obj -o - --to obj",
        "convert room.obj -o -",
        "convert - -o out.obj",
        "convert plain -o out.obj",
        "convert room.obj -o plain",
        "inspect room.obj --animation Walk",
    ]));
    let report = sandbox.inspect("park.mkit");
    let message = &report["warnings"][7];
    let last = json!({"kind": "geometry", "node": "Tree 7", "class": "Hose", "message": message});
    assert_eq!(report["problems"][7], last);
}

#[test]
fn textures_are_found_in_further_folders_and_copied() {
    let sandbox = Sandbox::new();
    sandbox.write("in/painted.obj", PAINTED);
    sandbox.write("in/paint.mtl", "newmtl m\nmap_Kd C:\\art\\Oak.png\n");
    sandbox.write("library/oak.png", "pixels");
    sandbox.ok("convert in/painted.obj -o a.obj --texture-folder library");
    assert!(sandbox.read("a.mtl").ends_with("map_Kd library/oak.png\n"));

    sandbox.ok("convert in/painted.obj --output-dir out --texture-folder library --copy-textures");
    assert!(
        sandbox
            .read("out/painted.mtl")
            .ends_with("map_Kd painted_oak.png\n")
    );
    assert_eq!(sandbox.read("out/painted_oak.png"), "pixels");
}
