//! Programs that use the facade as a user would, where features meet.
//!
//! Each takes one scene through an operation, and expects every node to have the same box in the
//! world afterwards, in metres and at several times.

use std::collections::BTreeMap;

use maxkit::formats::{Destination, Formats, Warning, import_bytes};
use maxkit::geometry::boolean::Operation;
use maxkit::geometry::skinning::{Influence, SkinWeights};
use maxkit::prelude::*;
use maxkit::refgraph::Release;
use maxkit::scene::Unit;
use maxkit::scene::controllers::{
    LookAtConstraint, OrientationConstraint, PathConstraint, PositionConstraint, PrsController,
};
use maxkit::scene::objects::{BooleanObject, BooleanOperand};
use maxkit::scene::organisation::{Attribute, AttributeValue, Layer};
use maxkit::scene::shapes::{ArcShape, CircleShape, LoftObject, LoftSection};

const TIMES: [f64; 3] = [0.0, 0.5, 1.0];
const FORMATS: [Format; 5] = [
    Format::Glb,
    Format::Gltf,
    Format::Fbx,
    Format::Obj,
    Format::Mkit,
];

fn add(scene: &mut Scene, name: &str, object: impl Class, place: [f32; 3]) -> Handle<Node> {
    let node = Node::new(name).with_transform(Matrix3::from_translation(place.into()));
    let (node, object) = (scene.add_node(node), scene.add(object));
    scene.set_object(node, object).unwrap();
    node
}

fn cube(scene: &mut Scene, name: &str, place: [f32; 3]) -> Handle<Node> {
    add(scene, name, BoxObject::new(1.0, 2.0, 3.0), place)
}

fn slide(from: [f32; 3], to: [f32; 3]) -> Track<Point3> {
    Track::linear([
        (Time::ZERO, from.into()),
        (Time::from_seconds(1.0), Point3::from(to)),
    ])
    .unwrap()
}

fn organise(scene: &mut Scene) -> maxkit::Result<()> {
    let [house, attic] = ["House", "Attic"].map(|name| scene.add_layer(Layer::new(name)));
    scene.set_layer_parent(attic, Some(house))?;
    let [trunk, ghost] = ["Trunk", "Ghost"].map(|name| cube(scene, name, [0.0, 0.0, 30.0]));
    let [cup, saucer] =
        [("Cup", 1.0), ("Saucer", 0.0)].map(|(name, z)| cube(scene, name, [9.0, 9.0, z]));
    scene.set_layer(trunk, Some(attic))?;
    scene.set_layer(cup, Some(house))?;
    scene.set_layer_hidden(attic, true)?;
    scene.graph_mut().edit(ghost, |ghost| ghost.hidden = true)?;
    scene.graph_mut().edit(cup, |cup| {
        cup.set_user_property("mass", Some("40"));
        cup.attributes
            .push(Attribute::new("fragile", AttributeValue::Flag(true)));
    })?;
    let tea = scene.group("Tea", &[cup, saucer])?;
    scene.animate(tea, "position", slide([9.0, 9.0, 0.0], [9.0, 0.0, 4.0]))?;
    scene.add_selection_set("Precious", &[cup, trunk])?;
    Ok(())
}

fn compound(scene: &mut Scene) -> maxkit::Result<()> {
    let post = add(scene, "Post", BooleanObject::default(), [-9.0, 0.0, 0.0]);
    let boolean = scene
        .graph()
        .downcast(scene.base_object(scene.stack(post)?.unwrap())?.unwrap())?;
    let [wood, saw] = [2.0, 4.0].map(|side| scene.add(BoxObject::new(side, side, 10.0)));
    scene.add_operand(boolean, BooleanOperand::default(), wood)?;
    let cut = scene.add_operand(boolean, BooleanOperand::new(Operation::Subtraction), saw)?;
    let motion = scene.add(PrsController::default());
    scene.set_controller(cut, "transform", None, Some(motion.any()))?;
    scene.animate(motion, "position", slide([0.0, 0.0, 9.0], [0.0, 0.0, 1.0]))?;

    let (pipe, loft) = (
        scene.add_node(Node::new("Pipe")),
        scene.add(LoftObject::default()),
    );
    let (path, section) = (
        scene.add(ArcShape::new(8.0, 0.0, 2.0)),
        scene.add(CircleShape::new(1.0)),
    );
    let path = scene.add_stack(path)?;
    scene
        .graph_mut()
        .replace_reference(loft, LoftObject::PATH, path)?;
    scene.add_section(loft, LoftSection::new(0.0), section)?;
    scene.set_object(pipe, loft)?;
    Ok(())
}

fn rig(scene: &mut Scene) -> maxkit::Result<()> {
    let [left, right] =
        [("Left", -2.0), ("Right", 6.0)].map(|(name, y)| cube(scene, name, [4.0, y, 0.0]));
    let [ball, eye, mimic, train] =
        ["Ball", "Eye", "Mimic", "Train"].map(|name| cube(scene, name, [0.0, -7.0, 5.0]));
    let rail = add(scene, "Rail", CircleShape::new(12.0), [0.0, 0.0, -3.0]);
    scene.animate(right, "position", slide([4.0, 6.0, 0.0], [2.0, 3.0, 4.0]))?;
    let between =
        scene.add_constraint(PositionConstraint::default(), &[(left, 1.0), (right, 1.0)])?;
    scene.set_controller(ball, "position", None, Some(between.any()))?;
    let watching = scene.add_constraint(LookAtConstraint::default(), &[(ball, 1.0)])?;
    scene.set_controller(eye, "transform", None, Some(watching.any()))?;
    let copying = scene.add_constraint(OrientationConstraint::default(), &[(eye, 1.0)])?;
    scene.set_controller(mimic, "rotation", None, Some(copying.any()))?;
    let riding = scene.add_constraint(PathConstraint::default(), &[(rail, 1.0)])?;
    scene.set_controller(train, "position", None, Some(riding.any()))?;
    let shares = Track::linear([(Time::ZERO, 0.0), (Time::from_seconds(1.0), 0.4)])?;
    scene.animate(riding, "share", shares)?;

    let joints = [("Arm", 0.0, 0.0), ("Elbow", 3.0, 1.0), ("Hand", 3.0, -1.0)];
    let [arm, elbow, hand] = joints.map(|(name, x, y)| cube(scene, name, [x, y, 0.0]));
    scene.set_parent(elbow, Some(arm))?;
    scene.set_parent(hand, Some(elbow))?;
    let sleeve = cube(scene, "Sleeve", [3.0, 0.0, 0.0]);
    let weights = SkinWeights::uniform(1, (0..8).map(|vertex| Influence::new(vertex % 2, 1.0)))?;
    scene.bind_skin(sleeve, &[arm, elbow], weights)?;
    scene.add_two_bone_ik(hand, ball)?;
    Ok(())
}

fn house() -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Some(Unit::INCH)).unwrap();
    for part in [organise, compound, rig] {
        part(&mut scene).unwrap();
    }
    scene
}

fn in_centimetres() -> Scene {
    let mut scene = Scene::new();
    scene.set_unit(Unit::from_metres(0.01)).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    scene
}

fn all(scene: &Scene) -> Vec<Handle<Node>> {
    scene.nodes().collect()
}

/// OBJ has no unit, and keeps the numbers of the scene that wrote it.
fn boxes(scene: &mut Scene, nodes: &[Handle<Node>], seconds: f64) -> BTreeMap<String, [Point3; 2]> {
    scene.set_time(Time::from_seconds(seconds));
    let metres = scene.unit().unwrap_or(Unit::INCH).metres() as f32;
    let shown = nodes.iter().filter_map(|&node| {
        let bounds = scene.world_bounds(node).unwrap();
        let name = scene[node].name.trim_end_matches(" (object)").to_owned();
        (!bounds.is_empty()).then(|| (name, [bounds.min * metres, bounds.max * metres]))
    });
    shown.collect()
}

/// Returns how many nodes it compared. Those that a warning names need agree only at the start.
#[track_caller]
fn assert_plays(
    scene: &mut Scene,
    nodes: &[Handle<Node>],
    warnings: &[Warning],
    times: &[f64],
    what: &str,
) -> usize {
    let mut original = house();
    let (originals, mut count) = (all(&original), 0);
    for &time in times {
        let (expected, found) = (
            boxes(&mut original, &originals, time),
            boxes(scene, nodes, time),
        );
        for (name, found) in &found {
            let is_excused = time > 0.0 && warnings.iter().any(|it| it.node() == Some(name));
            let agrees = (0..2).all(|end| found[end].abs_diff_eq(expected[name][end], 1e-4));
            assert!(
                agrees || is_excused,
                "{what}: {name} at {time} s: {found:?}, not {:?}",
                expected[name]
            );
        }
        count = found.len();
    }
    count
}

fn write(scene: &Scene, format: Format, options: &WriteOptions) -> (Vec<u8>, Vec<Warning>) {
    let mut bytes = Vec::new();
    let saved = Formats::new().write(scene, Destination::stream(&mut bytes), format, options);
    (bytes, saved.unwrap().warnings)
}

fn read(mut scene: Scene, bytes: &[u8], format: Format) -> Scene {
    import_bytes(&mut scene, bytes, format, &ReadOptions::default()).unwrap();
    let first = scene.animations().next();
    scene.play(first).unwrap();
    scene
}

fn named(scene: &Scene, name: &str) -> Handle<Node> {
    scene
        .nodes()
        .find(|&node| scene[node].name == name)
        .unwrap()
}

const MESH_COUNT: usize = 16;

#[test]
fn clones_of_every_kind_play_on_after_their_originals_are_deleted() {
    for kind in [CloneKind::Copy, CloneKind::Instance, CloneKind::Reference] {
        let mut scene = house();
        let (originals, roots) = (all(&scene), scene.roots());
        let clones = scene.clone_nodes(&originals, kind).unwrap();
        roots
            .into_iter()
            .for_each(|root| scene.remove_node(root).unwrap());
        assert_eq!(
            assert_plays(&mut scene, &clones, &[], &TIMES, &format!("{kind:?}")),
            MESH_COUNT
        );
        let (trunk, cup) = (named(&scene, "Trunk"), named(&scene, "Cup"));
        assert_eq!(scene.selection_root(cup).unwrap(), named(&scene, "Tea"));
        scene
            .set_layer_hidden(scene.layer_named("Attic").unwrap(), false)
            .unwrap();
        assert!(!scene[trunk].hidden && scene[named(&scene, "Ghost")].hidden);
    }
}

#[test]
fn each_root_is_pasted_and_merged_into_another_unit_and_undone() {
    let source = house();
    for root in source.roots() {
        let (name, mut options) = (&source[root].name, WriteOptions::default());
        options.content.nodes = Some(vec![root]);
        let (bytes, warnings) = write(&source, Format::Mkit, &options);
        let mut pasted = in_centimetres();
        pasted.copy_nodes_from(&source, &[root]).unwrap();
        for mut scene in [pasted, read(in_centimetres(), &bytes, Format::Mkit)] {
            let nodes = all(&scene);
            let count = assert_plays(&mut scene, &nodes, &warnings, &TIMES, name);
            assert!(count > 0 || name == "Rail", "{name}");
            scene.graph_mut().undo().unwrap();
            assert_eq!(
                (scene.nodes().count(), scene.layers().count()),
                (0, 0),
                "{name}"
            );
            scene.graph_mut().redo().unwrap();
            assert_plays(&mut scene, &nodes, &warnings, &TIMES, name);
        }
    }
}

#[test]
fn each_root_is_exported_alone() {
    let source = house();
    for (root, format) in
        (source.roots().into_iter()).flat_map(|it| [(it, Format::Glb), (it, Format::Fbx)])
    {
        let (name, mut options) = (&source[root].name, WriteOptions::default());
        options.content.nodes = Some(vec![root]);
        let (bytes, warnings) = write(&source, format, &options);
        let mut scene = read(in_centimetres(), &bytes, format);
        let nodes = all(&scene);
        let count = assert_plays(
            &mut scene,
            &nodes,
            &warnings,
            &TIMES,
            &format!("{name} as {format}"),
        );
        assert!(count > 0 || name == "Rail", "{name}");
    }
}

#[test]
fn each_format_goes_to_each_other_and_back() {
    for (first, second) in FORMATS
        .into_iter()
        .flat_map(|first| FORMATS.map(|second| (first, second)))
    {
        let (mut scene, mut warnings) = (house(), Vec::new());
        for format in [first, second, first] {
            let (bytes, lost) = write(&scene, format, &WriteOptions::default());
            let unit = scene.unit();
            scene = read(Scene::new(), &bytes, format);
            if scene.unit().is_none() {
                scene.set_unit(unit).unwrap();
            }
            warnings.extend(lost);
        }
        let (nodes, is_still) = (all(&scene), [first, second].contains(&Format::Obj));
        let times = if is_still { &TIMES[..1] } else { &TIMES };
        let what = format!("{first} by way of {second}");
        assert_eq!(
            assert_plays(&mut scene, &nodes, &warnings, times, &what),
            MESH_COUNT,
            "{what}"
        );
    }
}

#[test]
fn a_save_for_an_earlier_release_has_the_same_shapes_or_says_so() {
    for release in [1, 2] {
        let mut options = WriteOptions::default();
        options.content.release = Some(Release(release));
        let (bytes, warnings) = write(&house(), Format::Mkit, &options);
        let mut scene = read(Scene::new(), &bytes, Format::Mkit);
        let nodes = all(&scene);
        assert!(!warnings.is_empty() && scene[named(&scene, "Trunk")].hidden);
        assert_eq!(
            assert_plays(&mut scene, &nodes, &warnings, &TIMES[..1], "old"),
            MESH_COUNT
        );
    }
}

/// Never write this file anew: it stands for what users have stored.
#[test]
fn the_file_of_release_3_opens_whole() {
    let stored = include_bytes!("fixtures/organised-release-3.mkit");
    let mut scene = read(Scene::new(), stored, Format::Mkit);
    let nodes = all(&scene);
    assert_eq!(
        assert_plays(&mut scene, &nodes, &[], &TIMES, "stored"),
        MESH_COUNT
    );
    let [cup, trunk, tea] = ["Cup", "Trunk", "Tea"].map(|name| named(&scene, name));
    assert_eq!(scene[cup].user_property("mass"), Some("40"));
    assert_eq!(
        scene[cup].attribute("fragile"),
        Some(&AttributeValue::Flag(true))
    );
    assert_eq!(scene.selection_root(cup).unwrap(), tea);
    let precious = scene.nodes_in_set(scene.selection_set_named("Precious").unwrap());
    assert_eq!(precious.unwrap().len(), 2);
    let house = scene.layer_named("House").unwrap();
    // A group's head joins the layer of its first member.
    assert_eq!(scene.nodes_within_layer(house).unwrap(), [trunk, cup, tea]);
    assert!(scene.is_hidden_by_layer(trunk).unwrap());
}
