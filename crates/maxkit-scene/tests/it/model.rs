//! Random histories that mix the scene's features, against a model made of plain numbers.
//!
//! Every node shows a unit cube, and everything moves along Z by whole numbers, so the model's
//! sums are exact.

use std::collections::{BTreeMap, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};

use maxkit_math::Point3;
use maxkit_refgraph::{Class, Flow, Handle, Link, Message, Notice, Observer, UndoLimit};
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene, SceneError};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::kit::{add_cube, archive, lift, reopen, rise, seconds};

#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    nodes: BTreeMap<Handle<Node>, ModelNode>,
    /// The lifts of each stack, with their switches.
    stacks: Vec<Vec<(f32, bool)>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct ModelNode {
    parent: Option<Handle<Node>>,
    height: f32,
    /// The height that keys take it to in two seconds.
    rise: Option<f32>,
    stack: usize,
}

impl Model {
    fn world(&self, node: Handle<Node>, time: f32) -> f32 {
        let node = &self.nodes[&node];
        let own = node
            .rise
            .map_or(node.height, |top| top * time.min(2.0) / 2.0);
        own + node.parent.map_or(0.0, |parent| self.world(parent, time))
    }

    fn floor(&self, node: Handle<Node>, time: f32) -> f32 {
        let lifts = self.stacks[self.nodes[&node].stack].iter();
        self.world(node, time) + lifts.filter(|lift| lift.1).map(|lift| lift.0).sum::<f32>()
    }

    fn is_within(&self, node: Handle<Node>, top: Handle<Node>) -> bool {
        node == top
            || self.nodes[&node]
                .parent
                .is_some_and(|parent| self.is_within(parent, top))
    }

    fn own_stack(&mut self, node: Handle<Node>) {
        let node = self.nodes.get_mut(&node).unwrap();
        self.stacks.push(self.stacks[node.stack].clone());
        node.stack = self.stacks.len() - 1;
    }
}

#[derive(Clone, Debug)]
enum Edit {
    Add,
    Remove,
    Move(u8),
    MoveWhileAListenerPanics(u8),
    Parent(usize),
    Animate(u8),
    Lift(u8),
    Switch(usize),
    Clone(CloneKind),
    MakeUnique,
    MergeItself,
}

#[derive(Clone, Debug)]
enum Action {
    Edits {
        edits: Vec<(usize, Edit)>,
        fails: bool,
    },
    Undo,
    Redo,
    Time(u8),
    Export {
        node: usize,
        collapse: bool,
        for_first_release: bool,
    },
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 30), notify = Self::fail)]
struct Faulty;

impl Faulty {
    fn fail(&mut self, notice: &mut Notice<'_>) -> Flow {
        if notice.message() == Message::Changed {
            // Unlike `panic!`, this prints nothing.
            std::panic::resume_unwind(Box::new("a plug-in's bug"));
        }
        Flow::Pass
    }
}

fn pick(model: &Model, choice: usize) -> Option<Handle<Node>> {
    model
        .nodes
        .keys()
        .nth(choice.checked_rem(model.nodes.len())?)
        .copied()
}

fn apply(
    scene: &mut Scene,
    model: &mut Model,
    choice: usize,
    edit: &Edit,
) -> Result<(), SceneError> {
    let Some(node) = pick(model, choice).filter(|_| !matches!(edit, Edit::Add)) else {
        let stack = model.stacks.len();
        model.stacks.push(Vec::new());
        model.nodes.insert(
            add_cube(scene, ""),
            ModelNode {
                stack,
                ..ModelNode::default()
            },
        );
        return Ok(());
    };
    let (stack, before) = (scene.stack(node)?.unwrap(), model.clone());
    let own = model.nodes.get_mut(&node).unwrap();
    let place = |scene: &mut Scene, height: u8| {
        scene
            .graph_mut()
            .set_parameter(node, "position", Point3::Z * f32::from(height))
    };
    match *edit {
        Edit::Add => unreachable!("handled above"),
        Edit::Remove => {
            scene.remove_node(node)?;
            model
                .nodes
                .retain(|&other, _| !before.is_within(other, node));
        }
        Edit::Move(height) => {
            place(scene, height)?;
            own.height = height.into();
        }
        Edit::MoveWhileAListenerPanics(height) => {
            let faulty = scene.add(Faulty);
            scene.graph_mut().push_slot(faulty, Link::weak(node))?;
            let outcome = catch_unwind(AssertUnwindSafe(|| place(scene, height)));
            assert_eq!(outcome.is_err(), own.height != f32::from(height));
            scene.graph_mut().remove(faulty)?;
            own.height = height.into();
        }
        Edit::Parent(other) => {
            let parent = pick(&before, other).unwrap();
            let is_cycle = before.is_within(parent, node);
            assert_eq!(scene.set_parent(node, Some(parent)).is_err(), is_cycle);
            own.parent = if is_cycle { own.parent } else { Some(parent) };
        }
        Edit::Animate(top) => {
            scene.animate(node, "position", rise(top.into()))?;
            own.rise = Some(top.into());
        }
        Edit::Lift(height) => {
            lift(scene, node, height.into());
            model.stacks[own.stack].push((height.into(), true));
        }
        Edit::Switch(position) => {
            if let Some(lift) = model.stacks[own.stack].get_mut(position) {
                lift.1 ^= true;
                scene.set_modifier_enabled(stack, position, lift.1)?;
            }
        }
        Edit::Clone(kind) => {
            let clone = scene.clone_nodes(&[node], kind)?[0];
            model.nodes.insert(clone, before.nodes[&node].clone());
            if kind == CloneKind::Copy {
                model.own_stack(clone);
            }
        }
        Edit::MakeUnique => {
            scene.make_unique(&[node])?;
            model.own_stack(node);
        }
        Edit::MergeItself if before.nodes.len() < 6 => {
            let merged = scene.merge(&archive(scene, &SaveOptions::default())[..], None)?;
            let copies: BTreeMap<_, _> = before.nodes.keys().zip(merged.nodes).collect();
            model.stacks.extend(before.stacks.iter().cloned());
            for (original, data) in &before.nodes {
                let parent = data.parent.map(|parent| copies[&parent]);
                let stack = data.stack + before.stacks.len();
                model.nodes.insert(
                    copies[original],
                    ModelNode {
                        parent,
                        stack,
                        ..data.clone()
                    },
                );
            }
        }
        Edit::MergeItself => {}
    }
    Ok(())
}

/// A viewport that reads only the nodes that the change feed names.
fn refresh(picture: &mut BTreeMap<Handle<Node>, f32>, scene: &Scene, observer: &Observer) {
    let changes = scene.graph().changes(observer).unwrap();
    picture.retain(|node, _| !changes.removed.contains(&node.any()));
    for object in [changes.outdated(), changes.added].concat() {
        if let Ok(node) = scene.graph().downcast::<Node>(object) {
            picture.insert(node, scene.world_bounds(node).unwrap().min.z);
        }
    }
}

fn sorted_floors(scene: &Scene) -> Vec<f32> {
    let shown = scene
        .nodes()
        .filter(|&node| scene.mesh(node).unwrap().is_some());
    let mut floors: Vec<_> = shown
        .map(|node| scene.world_bounds(node).unwrap().min.z)
        .collect();
    floors.sort_by(f32::total_cmp);
    floors
}

fn check_export(scene: &mut Scene, model: &Model, options: &SaveOptions) {
    let (top, time) = (options.nodes.as_ref().unwrap()[0], scene.time());
    let nodes = model
        .nodes
        .keys()
        .filter(|&&node| model.is_within(node, top));
    let mut expected: Vec<_> = nodes
        .map(|&node| model.floor(node, time.seconds() as f32))
        .collect();
    expected.sort_by(f32::total_cmp);

    let mut loaded = reopen(&archive(&scene.snapshot(), options));
    if options.release.is_some() {
        assert!(loaded.all_bindings().is_empty());
    } else {
        loaded.set_time(time);
    }
    assert_eq!(sorted_floors(&loaded), expected);

    let mut pasted = Scene::new();
    pasted.copy_nodes_from(scene, &[top]).unwrap();
    pasted.set_time(time);
    assert_eq!(sorted_floors(&pasted), expected);
}

fn run(actions: &[Action]) {
    let mut scene = reopen(&archive(&Scene::new(), &SaveOptions::default()));
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let (observer, mut picture) = (scene.graph_mut().observe(), BTreeMap::new());
    let mut model = Model::default();
    let mut by_revision = HashMap::from([(scene.graph().revision(), model.clone())]);
    for action in actions {
        match *action {
            Action::Edits { ref edits, fails } => {
                let mut draft = model.clone();
                let outcome = scene.transact("Edits", |scene| {
                    for (choice, edit) in edits {
                        apply(scene, &mut draft, *choice, edit).unwrap();
                        sorted_floors(scene);
                    }
                    if fails { Err(()) } else { Ok(()) }
                });
                model = if outcome.is_ok() { draft } else { model };
                by_revision.insert(scene.graph().revision(), model.clone());
            }
            Action::Undo | Action::Redo => {
                let graph = scene.graph_mut();
                if matches!(action, Action::Undo) {
                    graph.undo()
                } else {
                    graph.redo()
                }
                .unwrap();
                model = by_revision[&graph.revision()].clone();
            }
            Action::Time(time) => scene.set_time(seconds(time.into())),
            Action::Export {
                node,
                collapse,
                for_first_release,
            } => {
                if let Some(node) = pick(&model, node) {
                    let mut options = SaveOptions::default();
                    (options.nodes, options.collapse) = (Some(vec![node]), collapse);
                    options.release = for_first_release.then_some(Scene::FIRST_RELEASE);
                    check_export(&mut scene, &model, &options);
                }
            }
        }
        refresh(&mut picture, &scene, &observer);
        let time = scene.time().seconds() as f32;
        let expected = model
            .nodes
            .keys()
            .map(|&node| (node, model.floor(node, time)));
        assert_eq!(picture, expected.collect(), "after {action:?}");
        scene.graph().validate().unwrap();
    }
}

fn action() -> impl Strategy<Value = Action> {
    let edit = prop_oneof![
        2 => Just(Edit::Add),
        1 => Just(Edit::Remove),
        1 => (0..9_u8).prop_map(Edit::Move),
        1 => (0..9_u8).prop_map(Edit::MoveWhileAListenerPanics),
        3 => (0..9_usize).prop_map(Edit::Parent),
        2 => (0..9_u8).prop_map(Edit::Animate),
        2 => (0..9_u8).prop_map(Edit::Lift),
        2 => (0..2_usize).prop_map(Edit::Switch),
        2 => prop_oneof![Just(CloneKind::Copy), Just(CloneKind::Instance)].prop_map(Edit::Clone),
        1 => Just(Edit::MakeUnique),
        1 => Just(Edit::MergeItself),
    ];
    let edits = prop::collection::vec((0..9_usize, edit), 1..4);
    prop_oneof![
        6 => (edits, prop::bool::weighted(0.2)).prop_map(|(edits, fails)| Action::Edits { edits, fails }),
        2 => Just(Action::Undo),
        1 => Just(Action::Redo),
        2 => (0..4_u8).prop_map(Action::Time),
        2 => any::<(usize, bool, bool)>().prop_map(|(node, collapse, for_first_release)| {
            Action::Export { node, collapse, for_first_release }
        }),
    ]
}

proptest! {
    #![proptest_config(Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_scene_and_a_feed_driven_viewport_agree_with_the_model(
        actions in prop::collection::vec(action(), 0..30),
    ) {
        run(&actions);
    }
}
