//! A scene with every class that the registry can create, so that a new class is covered unasked.

use std::collections::BTreeSet;

use maxkit_anim::Track;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::{AnyHandle, AnyObject, Handle, ParameterValue};
use maxkit_scene::*;

use crate::kit::{archive, named, reopen, rise, seconds, up};

/// The parameters that classes have gained since the stored files were written.
const LATER_PARAMETERS: [&str; 1] = ["cleanup_distance"];

/// Moves each number off its default, where the class allows that.
fn varied(mut object: AnyObject) -> AnyObject {
    for info in object.parameters().collect::<Vec<_>>() {
        let value = match object.parameter(info.name()).unwrap() {
            _ if LATER_PARAMETERS.contains(&info.name()) => continue,
            ParameterValue::Integer(number) => (number + 1).into(),
            ParameterValue::Number(number) => (number * 0.75 + 0.125).into(),
            ParameterValue::Point(point) => point.map(|number| number * 0.75 + 0.125).into(),
            other => other,
        };
        let _ = object.set_parameter(info.name(), value);
    }
    object
}

fn add_node(scene: &mut Scene, name: &str, object: AnyHandle) -> Handle<Node> {
    let node = scene.add_node(Node::new(name).with_transform(up(3.0)));
    scene.set_object(node, object).unwrap();
    node
}

fn add_modified(scene: &mut Scene, name: &str, modifier: AnyHandle) {
    let (ball, circle) = (
        scene.add(SphereObject::new(2.0)),
        scene.add(CircleShape::new(2.0)),
    );
    for (name, object) in [
        (format!("{name} on a ball"), ball.any()),
        (format!("{name} on a circle"), circle.any()),
    ] {
        let node = add_node(scene, &name, object);
        scene
            .push_modifier(scene.stack(node).unwrap().unwrap(), modifier)
            .unwrap();
        // A modifier that holds data for each vertex has none yet.
        if scene.mesh(node).is_err() {
            scene
                .set_modifier_enabled(scene.stack(node).unwrap().unwrap(), 0, false)
                .unwrap();
        }
    }
}

fn add_controlled(scene: &mut Scene, name: &str, controller: AnyHandle) {
    let cube = scene.add(BoxObject::new(1.0, 2.0, 3.0)).any();
    let node = add_node(scene, name, cube);
    let places = [
        (node.any(), "transform"),
        (node.any(), "position"),
        (node.any(), "rotation"),
        (cube, "height"),
    ];
    let mut bind =
        |(object, parameter)| scene.set_controller(object, parameter, None, Some(controller));
    assert!(
        places.into_iter().any(|place| bind(place).is_ok()),
        "{name} drives nothing"
    );
    // A list has no value until it has entries.
    if scene.world_bounds(node).is_err() {
        scene.graph_mut().pin(controller).unwrap();
        scene.remove_node(node).unwrap();
    }
}

/// A character of one bone, which one animation turns and another raises.
fn add_character(scene: &mut Scene) {
    let cube = scene.add(BoxObject::new(1.0, 1.0, 1.0));
    let body = add_node(scene, "Body", cube.any());
    let bone = scene.add_node(Node::new("Joint"));
    let influences = vec![
        Influence {
            bone: 0,
            weight: 1.0
        };
        8
    ];
    let weights = SkinWeights::uniform(1, influences).unwrap();
    let skin = scene
        .add_skin(Skin::new(weights, vec![Matrix3::IDENTITY]), &[bone])
        .unwrap();
    scene
        .push_modifier(scene.stack(body).unwrap().unwrap(), skin)
        .unwrap();
    let [turn, jump] = ["Turn", "Jump"].map(|name| scene.add_animation(name));
    let keys = [
        (seconds(0.0), Quat::IDENTITY),
        (seconds(2.0), Matrix3::from_rotation_x(1.0).to_quat()),
    ];
    scene
        .animate_in(turn, bone, "rotation", Track::linear(keys).unwrap())
        .unwrap();
    scene.animate_in(jump, bone, "position", rise(4.0)).unwrap();
    scene
        .animate(
            cube,
            "width",
            Track::linear([(seconds(0.0), 1.0), (seconds(2.0), 3.0)]).unwrap(),
        )
        .unwrap();
    scene.play(Some(turn)).unwrap();
}

fn catalogue() -> Scene {
    let mut scene = Scene::new();
    scene.set_time(seconds(1.0));
    let classes = scene.registry().classes();
    for object in classes
        .filter_map(|class| class.create())
        .collect::<Vec<_>>()
    {
        let name = object.class_info().name.to_owned();
        let add = |scene: &mut Scene| scene.graph_mut().add_any(varied(object.clone()));
        if object.interface::<dyn Object>().is_some() {
            let object = add(&mut scene);
            add_node(&mut scene, &name, object);
        } else if object.interface::<dyn Modifier>().is_some() {
            let modifier = add(&mut scene);
            add_modified(&mut scene, &name, modifier);
        } else if object.interface::<dyn Controller>().is_some() {
            let controller = add(&mut scene);
            add_controlled(&mut scene, &name, controller);
        }
    }
    add_character(&mut scene);
    scene
}

fn world_points(scene: &Scene, node: Handle<Node>) -> Vec<Point3> {
    let (mesh, transform) = (
        scene.rendered_mesh(node).unwrap(),
        scene.object_transform(node).unwrap(),
    );
    let points = mesh.into_iter().flat_map(|mesh| mesh.positions());
    points.map(|&point| point * transform).collect()
}

fn parameters(scene: &Scene, node: Handle<Node>) -> Vec<(&'static str, ParameterValue)> {
    let graph = scene.graph();
    let of_object = |object| {
        let names = graph.parameters(object).unwrap().map(|info| info.name());
        names.map(move |name| (name, graph.parameter(object, name).unwrap()))
    };
    graph
        .transitive_references(node)
        .unwrap()
        .into_iter()
        .flat_map(of_object)
        .collect()
}

/// Each node of `opened` is as the node of its name in `built`.
fn assert_whole(mut opened: Scene, built: &Scene) {
    opened.set_time(built.time());
    for node in opened.nodes() {
        let name = &opened[node].name;
        assert_eq!(
            parameters(&opened, node),
            parameters(built, named(built, name)),
            "{name}"
        );
        assert_eq!(
            world_points(&opened, node),
            world_points(built, named(built, name)),
            "{name}"
        );
    }
}

#[test]
fn every_class_is_saved_and_loaded_whole() {
    let scene = catalogue();
    let opened = reopen(&archive(&scene, &SaveOptions::default()));
    assert_eq!(opened.nodes().count(), scene.nodes().count());
    assert_whole(opened, &scene);
}

#[test]
fn a_save_for_the_first_release_has_its_classes_and_the_same_shapes() {
    assert_fits_release(1, include_bytes!("../fixtures/every-class-v1.mkit"));
}

#[test]
fn a_save_for_release_2_has_its_classes_and_the_same_shapes() {
    let stored = include_bytes!("../fixtures/every-class-release-2.mkit");
    assert_fits_release(2, stored);

    let (scene, mut options) = (reopen(stored), SaveOptions::default());
    options.release = Some(maxkit_refgraph::Release(2));
    let mut bytes = Vec::new();
    assert_eq!(
        scene
            .write_with_warnings(&mut bytes, None, &options)
            .unwrap(),
        []
    );
    assert_eq!(reopen(&bytes).graph().len(), scene.graph().len());
}

/// `stored` has every class of the release.
fn assert_fits_release(release: u32, stored: &[u8]) {
    let ids = |scene: &Scene| -> BTreeSet<_> {
        let objects = scene.graph().objects().into_iter();
        objects
            .map(|object| scene.graph().class_info(object).unwrap().id)
            .collect()
    };
    let known = ids(&reopen(stored));
    let (scene, mut options) = (catalogue(), SaveOptions::default());
    options.release = Some(maxkit_refgraph::Release(release));
    let mut opened = reopen(&archive(&scene, &options));
    opened.set_time(scene.time());
    assert_eq!(ids(&opened).difference(&known).next(), None);
    for node in scene.nodes() {
        let name = &scene[node].name;
        let (old, new) = (
            world_points(&opened, named(&opened, name)),
            world_points(&scene, node),
        );
        assert_eq!(old.len(), new.len(), "{name}");
        assert!(
            old.iter()
                .zip(new)
                .all(|(old, new)| old.abs_diff_eq(new, 1e-4)),
            "{name}"
        );
    }
}

/// Never write this file anew: it stands for what users have stored.
#[test]
fn the_file_of_release_2_opens_whole() {
    let opened = reopen(include_bytes!("../fixtures/every-class-release-2.mkit"));
    assert_eq!(opened.nodes().count(), 103);
    assert_whole(opened, &catalogue());
}

/// Never write this file anew either.
#[test]
fn the_file_of_release_3_opens_whole() {
    let opened = reopen(include_bytes!("../fixtures/every-class-release-3.mkit"));
    assert_eq!(opened.nodes().count(), 136);
    assert_whole(opened, &catalogue());
}
