//! The controllers that are made of others. Expected places are worked out by hand.

use std::f32::consts::{FRAC_PI_2, TAU};

use maxkit_anim::{KeyValue, Time, Track};
use maxkit_math::{EulerOrder, Matrix3, Point3, Quat};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{
    Animatable, ControllerList, EulerController, KeyController, LinkConstraint, ListBlend,
    ListEntry, LookAt, Node, PrsController, SaveOptions, Scene, TimedLink, XyzController,
};

use crate::kit::{archive, reopen, up};

fn at(seconds: f64) -> Time {
    Time::from_seconds(seconds)
}

/// From one value to another within the first four seconds.
fn ramp<T: KeyValue>(from: T, to: T) -> Track<T> {
    Track::linear([(at(0.0), from), (at(4.0), to)]).unwrap()
}

fn driven(scene: &mut Scene, parameter: &str, controller: impl Into<AnyHandle>) -> Handle<Node> {
    let node = scene.add_node(Node::new("Driven"));
    scene
        .set_controller(node, parameter, None, Some(controller.into()))
        .unwrap();
    node
}

fn moving(scene: &mut Scene, to: Point3) -> Handle<Node> {
    let node = scene.add_node(Node::new("Moving"));
    scene
        .animate(node, "position", ramp(Point3::ZERO, to))
        .unwrap();
    node
}

/// Checks the scene, and a copy that went through a file.
#[track_caller]
fn assert_moves(scene: &Scene, seconds: f64, from: [f32; 3], to: [f32; 3]) {
    for scene in [scene, &reopen(&archive(scene, &SaveOptions::default()))] {
        let node = scene
            .nodes()
            .find(|&node| scene[node].name == "Driven")
            .unwrap();
        let got = Point3::from(from) * scene.at(at(seconds)).world_transform(node).unwrap();
        assert!(got.abs_diff_eq(to.into(), 1e-4), "{got:?} is not {to:?}");
    }
}

#[test]
fn parts_and_axes_are_animated_one_by_one() {
    let mut scene = Scene::new();
    let raised = PrsController::new(Point3::Z, Quat::IDENTITY, Point3::ONE);
    let (prs, euler) = (scene.add(raised), scene.add(EulerController::default()));
    let scale = scene.add(XyzController::new(Point3::new(1.0, -1.0, 1.0)));
    scene
        .set_controller(prs, "rotation", None, Some(euler.any()))
        .unwrap();
    scene
        .set_controller(prs, "scale", None, Some(scale.any()))
        .unwrap();
    scene.animate(euler, "z", ramp(0.0, 5.0 * TAU)).unwrap();
    scene.animate(scale, "x", ramp(1.0, 5.0)).unwrap();
    driven(&mut scene, "transform", prs);
    // After a second the scale makes (2, -3, 0), and a turn and a quarter makes (3, 2, 0).
    assert_moves(&scene, 1.0, [1.0, 3.0, 0.0], [3.0, 2.0, 1.0]);
}

#[test]
fn look_at_follows_its_target_and_takes_only_a_position_from_the_parent() {
    let mut scene = Scene::new();
    let parent = Matrix3::from_scale(Point3::splat(2.0)).rotate_z(FRAC_PI_2);
    let parent = scene.add_node(Node::new("Rig").with_transform(parent));
    let (target, aim) = (
        moving(&mut scene, Point3::X * 8.0),
        scene.add(LookAt::new(Point3::X)),
    );
    let camera = driven(&mut scene, "transform", aim);
    scene.set_parent(camera, Some(parent)).unwrap();
    assert_moves(&scene, 0.0, [1.0, 0.0, 0.0], [1.0, 2.0, 0.0]);

    scene
        .graph_mut()
        .replace_reference(aim, LookAt::TARGET, target)
        .unwrap();
    assert_moves(&scene, 0.0, [0.0, 1.0, -2.0], [0.0, 0.0, 1.0]);
    assert_moves(&scene, 1.0, [0.0, 0.0, -8_f32.sqrt()], [2.0, 0.0, 0.0]);
    scene
        .graph_mut()
        .set_parameter(aim, "roll", FRAC_PI_2)
        .unwrap();
    assert_moves(&scene, 0.0, [1.0, 0.0, 0.0], [0.0, 2.0, 1.0]);

    assert!(
        scene
            .graph_mut()
            .replace_reference(aim, LookAt::TARGET, camera)
            .is_err()
    );
    assert!(scene.set_parent(target, Some(camera)).is_err());
}

#[test]
fn a_long_line_of_watchers_needs_no_deep_stack() {
    let mut scene = Scene::new();
    let mut last = moving(&mut scene, Point3::X);
    for place in 1..=3000 {
        let aim = scene.add(LookAt::new(Point3::Y * place as f32));
        scene
            .graph_mut()
            .replace_reference(aim, LookAt::TARGET, last)
            .unwrap();
        last = driven(&mut scene, "transform", aim);
    }
    scene.set_time(at(1.0));
    assert_eq!(scene.world_transform(last).unwrap()[2], Point3::Y);
}

#[test]
fn a_link_constraint_changes_hands_without_a_jump() {
    let mut scene = Scene::new();
    let [left, right] = [Point3::X, Point3::Y].map(|way| moving(&mut scene, way * 4.0));
    let constraint = scene.add(LinkConstraint::new(up(5.0)));
    let ball = driven(&mut scene, "transform", constraint);
    scene.set_parent(ball, Some(right)).unwrap();
    let links =
        [(0.5, Some(left)), (1.0, Some(right)), (3.0, None)].map(|(start, node)| TimedLink {
            start: at(start),
            node,
        });
    scene
        .set_links(constraint, &[links[2], links[0], links[1]])
        .unwrap();
    for (seconds, [x, y]) in [
        (0.25, [0.25, 0.0]),
        (1.0, [1.0, 0.0]),
        (2.0, [1.0, 1.0]),
        (4.0, [1.0, 2.0]),
    ] {
        assert_moves(&scene, seconds, [0.0; 3], [x, y, 5.0]);
        scene.set_time(at(seconds));
        assert_eq!(
            scene.world_transform(ball).unwrap().translation(),
            Point3::new(x, y, 5.0)
        );
    }

    let itself = TimedLink {
        start: at(0.0),
        node: Some(ball),
    };
    assert!(scene.set_links(constraint, &[itself]).is_err());
    assert_eq!(scene.links(constraint).unwrap(), links);
}

fn list<T: Animatable>(
    scene: &mut Scene,
    blend: ListBlend,
    layers: [(T, f32); 2],
) -> Handle<ControllerList> {
    let keys = |(value, weight)| {
        (
            scene
                .add(KeyController::new(Track::constant(value).unwrap()))
                .any(),
            weight,
        )
    };
    let layers = layers.map(keys);
    scene.add_controller_list(blend, &layers).unwrap()
}

#[test]
fn lists_layer_by_their_weights() {
    let mut scene = Scene::new();
    let positions = list(
        &mut scene,
        ListBlend::Add,
        [(Point3::X, 10.0), (Point3::Y, 0.0)],
    );
    scene
        .animate(
            scene.list_entries(positions).unwrap()[1],
            "weight",
            ramp(0.0, 80.0),
        )
        .unwrap();
    let turn = |angles| Quat::from_euler(EulerOrder::Xyz, angles);
    let turns = [
        (turn([0.0, 0.0, FRAC_PI_2]), 1.0),
        (turn([FRAC_PI_2 / 2.0, 0.0, 0.0]), 2.0),
    ];
    let rotations = list(&mut scene, ListBlend::Add, turns);
    let scales = list(
        &mut scene,
        ListBlend::Multiply,
        [(Point3::splat(2.0), 1.0), (Point3::splat(5.0), 0.5)],
    );
    let node = driven(&mut scene, "position", positions);
    scene
        .set_controller(node, "rotation", None, Some(rotations.any()))
        .unwrap();
    scene
        .set_controller(node, "scale", None, Some(scales.any()))
        .unwrap();
    // Six times (1, 2, 3). The later turn acts first: (6, -18, 12), then (18, 6, 12).
    assert_moves(&scene, 1.0, [1.0, 2.0, 3.0], [28.0, 26.0, 12.0]);
}

#[test]
fn a_list_can_hold_neither_itself_nor_mixed_kinds() {
    let mut scene = Scene::new();
    let points = list(&mut scene, ListBlend::Add, [(Point3::X, 1.0); 2]);
    let node = driven(&mut scene, "position", points);
    let (entry, slot) = (
        scene.list_entries(points).unwrap()[1],
        ListEntry::CONTROLLER,
    );
    assert!(
        scene
            .graph_mut()
            .replace_reference(entry, slot, points)
            .is_err()
    );

    let rotation = scene.add(EulerController::default());
    scene
        .graph_mut()
        .replace_reference(entry, slot, rotation)
        .unwrap();
    let error = scene.world_transform(node).unwrap_err().to_string();
    assert_eq!(
        error,
        "node \"Driven\": List: it needs at least one entry, and all of one kind"
    );
}

#[test]
fn stepping_through_time_agrees_with_a_fresh_scene() {
    let mut scene = Scene::new();
    let mut nodes = vec![moving(&mut scene, Point3::X)];
    for index in 0..12 {
        let node = match index % 3 {
            0 => scene.add_node(Node::new("Still").with_transform(up(1.0))),
            _ => moving(&mut scene, Point3::Y * index as f32),
        };
        scene.set_parent(node, Some(nodes[index / 2])).unwrap();
        nodes.push(node);
    }
    for (step, seconds) in [1.0, 2.0, 9.0, 8.0, 3.0, 3.0, -1.0, 0.5]
        .into_iter()
        .enumerate()
    {
        scene.set_time(at(seconds));
        if step == 4 {
            scene
                .animate(nodes[2], "scale", ramp(Point3::ONE, Point3::X))
                .unwrap();
        }
        let fresh = reopen(&archive(&scene, &SaveOptions::default()));
        let pairs = nodes.iter().zip(fresh.nodes()).skip(step % 3 * 4);
        for (&node, twin) in pairs {
            let expected = fresh.at(at(seconds)).world_transform(twin).unwrap();
            assert_eq!(
                scene.world_transform(node).unwrap(),
                expected,
                "step {step}"
            );
        }
    }
}
