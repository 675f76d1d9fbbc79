//! Weighted constraints and IK, under parents that are turned and scaled.

use maxkit_math::{MainAxis, Matrix3, Point3};
use maxkit_refgraph::{Handle, Release, UndoLimit};
use maxkit_scene::controllers::*;
use maxkit_scene::shapes::CircleShape;
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene, Unit};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::kit::{archive, named, reopen, rise, seconds};

fn add(
    scene: &mut Scene,
    name: &str,
    parent: Option<Handle<Node>>,
    transform: Matrix3,
) -> Handle<Node> {
    let node = scene.add_node(Node::new(name).with_transform(transform));
    scene.set_parent(node, parent).unwrap();
    node
}

fn at(x: f32, y: f32, z: f32) -> Matrix3 {
    Matrix3::from_translation(Point3::new(x, y, z))
}

/// One node for each kind of constraint, which all follow a rising target or a circle.
fn rig(under: Option<Matrix3>) -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    let target = add(&mut scene, "Target", None, Matrix3::from_rotation_z(0.5));
    scene.animate(target, "position", rise(4.0)).unwrap();
    let track = add(&mut scene, "Track", None, at(0.0, 0.0, 7.0));
    let circle = scene.add(CircleShape::new(10.0));
    scene.set_object(track, circle).unwrap();
    let parent = under.map(|transform| add(&mut scene, "Parent", None, transform));

    let mut beside = PositionConstraint::default();
    beside.offset = Point3::X;
    let mut path = PathConstraint::default();
    path.share = 0.25;
    let look = LookAtConstraint::new(Point3::Y * 3.0);
    let position = scene
        .add_constraint(beside, &[(target, 1.0), (track, 0.0)])
        .unwrap()
        .any();
    let orientation = scene.add_constraint(
        OrientationConstraint::default(),
        &[(target, 1.0), (track, 1.0)],
    );
    let look = scene.add_constraint(look, &[(target, 1.0)]).unwrap().any();
    let path = scene.add_constraint(path, &[(track, 1.0)]).unwrap().any();
    let follow = scene.add(FollowPath::new(MainAxis::NegY)).any();
    scene
        .graph_mut()
        .replace_reference(follow, FollowPath::PATH, path)
        .unwrap();
    for (name, controllers) in [
        (
            "Twin",
            &[
                ("position", position),
                ("rotation", orientation.unwrap().any()),
            ][..],
        ),
        ("Eye", &[("transform", look)]),
        ("Car", &[("position", path), ("rotation", follow)]),
    ] {
        let node = add(&mut scene, name, parent, Matrix3::IDENTITY);
        for &(parameter, controller) in controllers {
            scene
                .set_controller(node, parameter, None, Some(controller))
                .unwrap();
        }
    }
    let hip = add(&mut scene, "Hip", parent, Matrix3::IDENTITY);
    let knee = add(&mut scene, "Knee", Some(hip), at(9.0, 1.0, 0.0));
    let ankle = add(&mut scene, "Ankle", Some(knee), at(9.0, -1.0, 0.0));
    scene.add_two_bone_ik(ankle, target).unwrap();
    scene
}

#[track_caller]
fn assert_plays(scene: &Scene, scale: f32) {
    let moment = scene.at(seconds(1.0));
    let world = |name| moment.world_transform(named(scene, name)).unwrap();
    let axis = |name, axis: usize| world(name).rows()[axis].normalize();
    let place = |name| world(name).translation() / scale;
    let target = place("Target");
    for (what, found, expected) in [
        ("position", place("Twin"), target + Point3::X),
        (
            "orientation",
            axis("Twin", 0),
            Point3::new(0.25_f32.cos(), 0.25_f32.sin(), 0.0),
        ),
        ("look", axis("Eye", 0), (target - place("Eye")).normalize()),
        ("up", axis("Eye", 1) * Point3::Z, Point3::ZERO),
        ("path", place("Car"), Point3::new(0.0, 10.0, 7.0)),
        ("follow", axis("Car", 1), Point3::X),
        ("ik", place("Ankle"), target),
    ] {
        assert!(
            found.abs_diff_eq(expected, 2e-3),
            "{what}: {found:?} is not {expected:?}"
        );
    }
    assert!(target.z > 1.0);
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(30), ..Config::default() })]

    #[test]
    fn constraints_hold_in_the_world_whatever_the_parent(
        [x, y, z] in [-3.0..3.0_f32, -3.0..3.0_f32, -3.0..3.0_f32],
        scale in 0.7..3.0_f32,
    ) {
        let turned = Matrix3::from_scale(Point3::splat(scale)).rotate_x(x).rotate_y(y).rotate_z(z);
        assert_plays(&rig(Some(turned * at(x + 4.0, y, z))), 1.0);
    }
}

#[test]
fn a_rig_plays_the_same_when_saved_merged_pasted_cloned_or_undone() {
    let mut scene = rig(None);
    let file = archive(&scene, &SaveOptions::default());
    assert_plays(&reopen(&file), 1.0);

    let [mut merged, mut pasted] = [(); 2].map(|()| Scene::new());
    for other in [&mut merged, &mut pasted] {
        other.set_unit(Some(Unit::METRE)).unwrap();
    }
    merged.merge(&file[..], None).unwrap();
    pasted.copy_nodes_from(&scene, &scene.roots()).unwrap();
    assert_plays(&merged, 0.0254);
    assert_plays(&pasted, 0.0254);

    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let originals = Vec::from_iter(scene.nodes());
    scene.clone_nodes(&originals, CloneKind::Copy).unwrap();
    originals
        .iter()
        .rev()
        .for_each(|&node| scene.remove_node(node).unwrap());
    assert_plays(&scene, 1.0);
    while scene.graph_mut().undo().unwrap().is_some() {}
    assert_plays(&scene, 1.0);
}

#[test]
fn release_2_gets_the_pose_of_a_rig_and_a_warning_that_its_nodes_stop() {
    let (mut scene, mut file, mut options) = (rig(None), Vec::new(), SaveOptions::default());
    scene.set_time(seconds(1.0));
    options.release = Some(Release(2));
    let warnings = scene
        .write_with_warnings(&mut file, None, &options)
        .unwrap();
    let stopped = warnings
        .iter()
        .find(|it| it.node.as_deref() == Some("Twin"));
    assert!(
        stopped.unwrap().message.contains("(5 objects"),
        "{warnings:?}"
    );
    assert_plays(&reopen(&file), 1.0);
}

#[test]
fn a_limb_points_at_a_goal_beyond_its_reach_and_swivels() {
    let mut scene = Scene::new();
    let goal = add(&mut scene, "Goal", None, at(0.0, 0.0, 50.0));
    let hip = add(&mut scene, "Hip", None, Matrix3::IDENTITY);
    let knee = add(&mut scene, "Knee", Some(hip), at(4.0, 3.0, 0.0));
    let ankle = add(&mut scene, "Ankle", Some(knee), at(4.0, -3.0, 0.0));
    assert!(
        scene.add_two_bone_ik(knee, goal).is_err() && scene.add_two_bone_ik(ankle, ankle).is_err()
    );
    let [first, _] = scene.add_two_bone_ik(ankle, goal).unwrap();
    let place = |scene: &Scene, node| scene.world_transform(node).unwrap().translation();
    assert!(place(&scene, ankle).abs_diff_eq(Point3::Z * 10.0, 1e-3));

    scene
        .graph_mut()
        .set_parameter(goal, "position", Point3::X * 6.0)
        .unwrap();
    assert!(place(&scene, knee).abs_diff_eq(Point3::new(3.0, 4.0, 0.0), 1e-4));
    scene
        .graph_mut()
        .set_parameter(first, "swivel", std::f32::consts::FRAC_PI_2)
        .unwrap();
    assert!(place(&scene, knee).abs_diff_eq(Point3::new(3.0, 0.0, 4.0), 1e-4));
}
