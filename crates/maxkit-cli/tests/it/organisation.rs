//! Layers, groups, sets and switched-off modifiers, and several files posed together.

use maxkit::prelude::*;
use maxkit::scene::Bend;
use maxkit::scene::organisation::Layer;
use serde_json::json;

use crate::sandbox::{Sandbox, of_nodes};

fn add(scene: &mut Scene, name: &str) -> Handle<Node> {
    let (node, object) = (
        scene.add_node(Node::new(name)),
        scene.add(BoxObject::new(1.0, 1.0, 1.0)),
    );
    scene.set_object(node, object).unwrap();
    node
}

#[test]
fn layers_and_sets_are_shown_and_choose_nodes() {
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let [wall, door, tree] = ["Wall", "Door", "Tree"].map(|name| add(&mut scene, name));
    let [house, doors] = ["House", "Doors"].map(|name| scene.add_layer(Layer::new(name)));
    scene.set_layer_parent(doors, Some(house)).unwrap();
    scene.set_layer(wall, Some(house)).unwrap();
    scene.set_layer(door, Some(doors)).unwrap();
    scene.add_selection_set("Wood", &[door, tree]).unwrap();
    scene
        .graph_mut()
        .edit(tree, |node| node.user_text = "kind = oak".into())
        .unwrap();
    scene.group("Garden", &[tree]).unwrap();
    sandbox.save("a.mkit", &scene);

    let report = sandbox.inspect("a.mkit");
    assert_eq!(
        of_nodes(&report, "layer"),
        json!(["House", "Doors", null, null])
    );
    assert_eq!(
        of_nodes(&report, "group_head"),
        json!([false, false, false, true])
    );
    assert_eq!(
        of_nodes(&report, "user_text"),
        json!(["", "", "kind = oak", ""])
    );
    let chosen = |flags: &str| {
        sandbox.ok(&format!("convert a.mkit -o b.obj {flags}"));
        of_nodes(&sandbox.inspect("b.obj"), "name")
    };
    assert_eq!(chosen("--layer House"), json!(["Wall", "Door"]));
    assert_eq!(chosen("--selection-set Wood"), json!(["Door", "Tree"]));
    assert_eq!(chosen("--layer Doors --node Wall"), json!(["Wall", "Door"]));
    let refusal = sandbox.transcript(&["convert a.mkit -o b.obj --layer Roof"]);
    assert!(refusal.contains(r#"no layer named "Roof": the scene has "House", "Doors""#));
}

#[test]
fn a_modifier_that_is_off_is_marked_also_below_a_reference() {
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let node = add(&mut scene, "Beam");
    let reference = scene.clone_nodes(&[node], CloneKind::Reference).unwrap()[0];
    for node in [node, reference] {
        let (stack, bend) = (
            scene.stack(node).unwrap().unwrap(),
            scene.add(Bend::default()),
        );
        scene.push_modifier(stack, bend).unwrap();
    }
    let stack = scene.stack(node).unwrap().unwrap();
    scene.set_modifier_enabled(stack, 0, false).unwrap();
    sandbox.save("a.mkit", &scene);
    let switches = of_nodes(&sandbox.inspect("a.mkit"), "modifiers_enabled");
    assert_eq!(switches, json!([[false], [false, true]]));
    assert!(
        sandbox
            .ok("inspect a.mkit")
            .contains("> Bend (off) > Bend;")
    );
}

#[test]
fn each_file_that_goes_into_an_obj_is_posed_and_loses_its_hidden_gltf_nodes() {
    let sandbox = Sandbox::new();
    for (name, height) in [("a", 4.0), ("b", 6.0)] {
        let mut scene = Scene::new();
        let [node, hidden] = [name, "Hidden"].map(|name| add(&mut scene, name));
        scene
            .graph_mut()
            .edit(hidden, |node| node.hidden = true)
            .unwrap();
        let keys = [
            (Time::ZERO, Point3::ZERO),
            (Time::from_seconds(1.0), Point3::Z * height),
        ];
        let rise = scene.add_animation(name);
        scene
            .animate_in(rise, node, "position", Track::linear(keys).unwrap())
            .unwrap();
        sandbox.save(&format!("{name}.glb"), &scene);
    }
    sandbox.ok("convert a.glb b.glb vase.obj --time 1 -o all.obj");
    let report = sandbox.inspect("all.obj");
    assert_eq!(report["nodes"].as_array().unwrap().len(), 3);
    let lowest = |node: usize| {
        report["nodes"][node]["world_bounds"][0][2]
            .as_f64()
            .unwrap()
    };
    assert_eq!([lowest(0), lowest(1)], [4.0, 6.0]);
}
