//! Random histories of units, pasting, skins and constraints, written out and read back.

use maxkit_anim::{Time, Track};
use maxkit_formats::*;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{Handle, Release};
use maxkit_scene::controllers::{LinkConstraint, LookAt, TimedLink};
use maxkit_scene::primitives::BoxObject;
use maxkit_scene::{CloneKind, Node, Scene, SceneError, Unit};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// Whole frames, where sampled motion is exact.
const TIMES: [f64; 3] = [0.0, 0.5, 1.0];

#[derive(Clone, Copy, Debug)]
enum Edit {
    Parent,
    Animate,
    LookAt,
    Ride,
    Skin,
    Instance,
    /// Pastes the node's hierarchy as if it had been made in a unit of so many metres.
    Paste(f64),
}

fn apply(
    scene: &mut Scene,
    edit: Edit,
    [node, other]: [Handle<Node>; 2],
) -> Result<(), SceneError> {
    let place = scene[node].transform.translation();
    match edit {
        Edit::Parent => scene.set_parent(node, Some(other))?,
        Edit::Animate => {
            let keys = [
                (Time::ZERO, place),
                (Time::from_seconds(1.0), place + Point3::ONE),
            ];
            scene.animate(node, "position", Track::linear(keys).unwrap())?;
        }
        Edit::LookAt => {
            let aim = scene.add(LookAt::new(place + Point3::new(0.3, 0.7, 0.0)));
            scene
                .graph_mut()
                .replace_reference(aim, LookAt::TARGET, other)?;
            scene.set_controller(node, "transform", None, Some(aim.any()))?;
        }
        Edit::Ride => {
            let constraint = scene.add(LinkConstraint::new(Matrix3::from_translation(place)));
            let links = [(0.0, None), (0.5, Some(other))].map(|(start, node)| TimedLink {
                start: Time::from_seconds(start),
                node,
            });
            scene.set_links(constraint, &links)?;
            scene.set_controller(node, "transform", None, Some(constraint.any()))?;
        }
        Edit::Skin => {
            let weights =
                SkinWeights::from_counts(&[0, 0, 0, 0, 1, 1, 1, 1], [Influence::new(0, 1.0); 4]);
            scene.bind_skin(node, &[other], weights.unwrap())?;
        }
        Edit::Instance => drop(scene.clone_nodes(&[node, other], CloneKind::Instance)?),
        Edit::Paste(metres) => {
            let mut clipboard = Scene::new();
            let nodes = clipboard.copy_nodes_from(scene, &[node])?.nodes;
            clipboard.set_unit(Unit::from_metres(metres))?;
            scene.copy_nodes_from(&clipboard, &nodes)?;
        }
    }
    Ok(())
}

fn build(edits: &[(Edit, usize, usize)]) -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(0.5)).unwrap();
    for place in [Point3::ZERO, Point3::X * 3.0, Point3::new(-2.0, 4.0, 1.0)] {
        let node = scene.add_node(Node::new("").with_transform(Matrix3::from_translation(place)));
        let block = scene.add(BoxObject::new(1.0, 2.0, 3.0));
        scene.set_object(node, block).unwrap();
    }
    for &(edit, node, other) in edits {
        let nodes = Vec::from_iter(scene.nodes());
        // An edit that would close a cycle is refused, and changes nothing.
        let _ = scene.transact("Edit", |it| {
            apply(it, edit, [node, other].map(|at| nodes[at % nodes.len()]))
        });
    }
    for (number, node) in Vec::from_iter(scene.nodes()).into_iter().enumerate() {
        scene
            .graph_mut()
            .set_parameter(node, "name", format!("N{number}"))
            .unwrap();
    }
    scene
}

/// The corners of the box around the node's mesh, in metres.
fn corners(scene: &mut Scene, node: Handle<Node>, time: f64) -> [Point3; 2] {
    scene.set_time(Time::from_seconds(time));
    let (bounds, unit) = (scene.world_bounds(node).unwrap(), scene.unit().unwrap());
    [bounds.min, bounds.max].map(|corner| corner * unit.metres() as f32)
}

fn check(scene: &mut Scene, format: Format, options: &WriteOptions) {
    let (formats, mut file, mut read) = (Formats::new(), Vec::new(), Scene::new());
    scene.set_time(Time::ZERO);
    let saved = formats
        .write(scene, Destination::stream(&mut file), format, options)
        .unwrap();
    formats
        .read(
            &mut read,
            Source::bytes(&file),
            format,
            &ReadOptions::default(),
        )
        .unwrap();
    let animation = read.animations().next();
    read.play(animation).unwrap();
    for node in Vec::from_iter(scene.nodes()) {
        let name = scene[node].name.clone();
        let is_named = |it: &Warning| it.kind() != WarningKind::Note && it.node() == Some(&name);
        if scene.mesh(node).unwrap().is_none() || saved.warnings.iter().any(is_named) {
            continue;
        }
        // A writer may put the mesh on a new node, which it names after this one.
        let is_copy = |&it: &Handle<Node>| {
            let rest = read[it].name.strip_prefix(&name);
            rest.is_some_and(|rest| !rest.starts_with(char::is_numeric))
                && read.mesh(it).unwrap().is_some()
        };
        let copy = read
            .nodes()
            .find(is_copy)
            .unwrap_or_else(|| panic!("{name} is missing"));
        for time in TIMES {
            let (found, expected) = (corners(&mut read, copy, time), corners(scene, node, time));
            let is_same = (0..2).all(|at| found[at].abs_diff_eq(expected[at], 0.01));
            assert!(
                is_same,
                "{format:?}, {name} at {time}: {found:?} for {expected:?}, {:?}",
                saved.warnings
            );
        }
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn an_export_plays_as_the_scene_does_or_a_warning_names_the_node(
        edits in prop::collection::vec((
            prop::sample::select(vec![
                Edit::Parent, Edit::Animate, Edit::LookAt, Edit::Ride, Edit::Skin, Edit::Instance,
                Edit::Paste(0.25), Edit::Paste(1.0),
            ]),
            0..60_usize,
            0..60_usize,
        ), 0..9),
    ) {
        let (mut scene, mut options) = (build(&edits), WriteOptions::default());
        check(&mut scene, Format::Glb, &options);
        options.content.release = Some(Release(2));
        check(&mut scene, Format::Mkit, &options);
        options.content.collapse = true;
        check(&mut scene, Format::Mkit, &options);
    }
}
