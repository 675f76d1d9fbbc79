//! Time, hidden nodes, shapes and parameters.

use maxkit::anim::{Time, Track};
use maxkit::prelude::*;
use maxkit::scene::RectangleShape;
use serde_json::json;

use crate::sandbox::{Sandbox, of_nodes};

fn add(scene: &mut Scene, name: &str, object: impl Class) -> Handle<Node> {
    let (node, object) = (scene.add_node(Node::new(name)), scene.add(object));
    scene.set_object(node, object).unwrap();
    node
}

#[test]
fn a_time_or_a_frame_poses_the_scene() {
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let node = add(&mut scene, "Lift", BoxObject::new(2.0, 2.0, 3.0));
    for (name, end) in [("Up", Point3::Z * 8.0), ("Aside", Point3::X * 4.0)] {
        let keys = [(Time::ZERO, Point3::ZERO), (Time::from_seconds(2.0), end)];
        let animation = scene.add_animation(name);
        scene
            .animate_in(animation, node, "position", Track::linear(keys).unwrap())
            .unwrap();
    }
    sandbox.save("lift.mkit", &scene);

    let place = |flags| {
        sandbox.inspect(&format!("lift.mkit {flags}"))["nodes"][0]["world_transform"][3].clone()
    };
    assert_eq!(place(""), json!([0.0, 0.0, 0.0]));
    assert_eq!(place("--time 0.5"), json!([0.0, 0.0, 2.0]));
    assert_eq!(
        place("--frame 30 --animation Aside"),
        json!([2.0, 0.0, 0.0])
    );
    let report = sandbox.inspect("lift.mkit");
    assert_eq!(
        report["animations"][1],
        json!({"name": "Aside", "range": [0.0, 2.0], "playing": false})
    );
    assert_eq!(report["nodes"][0]["parameters"]["height"], 3.0);

    sandbox.ok("convert lift.mkit -o lift.obj --time 1");
    assert_eq!(
        sandbox.inspect("lift.obj")["nodes"][0]["world_bounds"],
        json!([[-1.0, -1.0, 4.0], [1.0, 1.0, 7.0]])
    );
}

#[test]
fn hidden_nodes_are_marked_not_drawn_and_left_out_on_request() {
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let [parent, child, lone] = ["Parent", "Child", "Lone"]
        .map(|name| add(&mut scene, name, SphereObject::new(name.len() as f32)));
    scene.set_parent(child, Some(parent)).unwrap();
    for node in [parent, lone] {
        scene
            .graph_mut()
            .edit(node, |node| node.hidden = true)
            .unwrap();
    }
    sandbox.save("all.mkit", &scene);
    assert_eq!(
        of_nodes(&sandbox.inspect("all.mkit"), "hidden"),
        json!([true, false, true])
    );
    assert!(sandbox.ok("inspect all.mkit").contains("Lone (hidden)"));

    sandbox.ok("convert all.mkit -o all.obj");
    assert_eq!(
        of_nodes(&sandbox.inspect("all.obj"), "name"),
        json!(["Parent", "Child", "Lone"])
    );
    sandbox.ok("convert all.mkit -o shown.mkit --skip-hidden");
    assert_eq!(
        of_nodes(&sandbox.inspect("shown.mkit"), "class"),
        json!([null, "Sphere"])
    );

    sandbox.ok("convert all.mkit -o child.mkit --node Child");
    let [all, child] = ["all", "child"].map(|name| {
        sandbox.ok(&format!("preview {name}.mkit -o {name}.png"));
        std::fs::read(sandbox.path(&format!("{name}.png"))).unwrap()
    });
    assert!(all == child);
}

#[test]
fn a_bare_shape_becomes_lines_on_request() {
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    add(&mut scene, "Frame", RectangleShape::default());
    sandbox.save("frame.mkit", &scene);
    assert!(
        !sandbox
            .ok("convert frame.mkit -o - --to obj")
            .contains("\nl ")
    );
    let obj = sandbox.ok("convert frame.mkit -o - --to obj --shapes-as-lines");
    let line = obj.lines().last().unwrap();
    assert!(
        line.starts_with("l 1 2 3 4 ") && line.ends_with(" 1"),
        "{obj}"
    );
}

#[test]
fn keys_cannot_take_a_scene_past_the_limit_of_faces() {
    let (sandbox, mut scene) = (Sandbox::new(), Scene::new());
    let (node, ball) = (
        scene.add_node(Node::new("Ball")),
        scene.add(SphereObject::new(1.0)),
    );
    scene.set_object(node, ball).unwrap();
    let keys = [(Time::ZERO, 8.0), (Time::from_seconds(1.0), 200.0)];
    scene
        .animate(ball, "segments", Track::linear(keys).unwrap())
        .unwrap();
    sandbox.save("ball.mkit", &scene);

    sandbox.ok("inspect ball.mkit --max-generated-faces 1000");
    let refused = sandbox.run("inspect ball.mkit --max-generated-faces 1000 --time 1");
    assert_eq!(refused.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("past the limit of 1000"));
}
