//! Random histories that mix the scene's features, against a model made of plain numbers.
//!
//! Every node shows a unit cube, and everything moves along Z and is scaled evenly, so a transform
//! is two numbers.

use std::collections::{BTreeMap, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};

use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::Point3;
use maxkit_refgraph::{Class, Flow, Handle, Link, Message, Notice, Observer, Release, UndoLimit};
use maxkit_scene::controllers::{LinkConstraint, TimedLink};
use maxkit_scene::primitives::BoxObject;
use maxkit_scene::{CloneKind, Loss, Node, SaveOptions, Scene, SceneError, Unit};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::kit::{add_cube, archive, lift, reopen, rise, seconds, up};

type Copies = BTreeMap<Handle<Node>, Handle<Node>>;

#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    nodes: BTreeMap<Handle<Node>, ModelNode>,
    stacks: Vec<ModelStack>,
}

#[derive(Clone, Debug, PartialEq)]
struct ModelNode {
    parent: Option<Handle<Node>>,
    height: f32,
    scale: f32,
    /// The height that keys take it to in two seconds.
    rise: Option<f32>,
    /// It rides one unit above a carrier, or else the world. The number is the size of that unit.
    ride: Option<(Handle<Node>, f32)>,
    stack: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct ModelStack {
    reference_of: Option<usize>,
    /// With their switches.
    modifiers: Vec<(ModelModifier, bool)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum ModelModifier {
    Lift(f32),
    Skin {
        bone: Handle<Node>,
        has_weights: bool,
        into_bone: Place,
        bound: Place,
    },
}

/// A scale, and then a height.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Place(f32, f32);

impl Place {
    fn of(self, z: f32) -> f32 {
        z * self.0 + self.1
    }

    fn then(self, outer: Self) -> Self {
        Self(self.0 * outer.0, outer.of(self.1))
    }

    fn inverse(self) -> Self {
        Self(1.0 / self.0, -self.1 / self.0)
    }
}

impl Model {
    fn add(&mut self, node: Handle<Node>, scale: f32) {
        let data = ModelNode {
            parent: None,
            height: 0.0,
            scale,
            rise: None,
            ride: None,
            stack: self.stacks.len(),
        };
        self.stacks.push(ModelStack::default());
        self.nodes.insert(node, data);
    }

    /// `None` for a node that was deleted.
    fn world(&self, node: Handle<Node>, time: f32) -> Option<Place> {
        let node = self.nodes.get(&node)?;
        let keyed = node.rise.map(|top| top * time.min(2.0) / 2.0);
        if let Some((carrier, unit)) = node.ride {
            let below = self.world(carrier, time).unwrap_or(Place(unit, 0.0));
            return Some(Place(below.0, keyed.map_or(below.of(1.0), |it| it * unit)));
        }
        let own = Place(node.scale, keyed.unwrap_or(node.height));
        let above = node.parent.and_then(|parent| self.world(parent, time));
        Some(above.map_or(own, |above| own.then(above)))
    }

    fn modifiers(&self, stack: usize) -> Vec<(ModelModifier, bool)> {
        let stack = &self.stacks[stack];
        let below = stack.reference_of.map(|below| self.modifiers(below));
        [below.unwrap_or_default(), stack.modifiers.clone()].concat()
    }

    fn bones(&self, stack: usize) -> Vec<Handle<Node>> {
        let bone = |(modifier, _)| match modifier {
            ModelModifier::Skin { bone, .. } => Some(bone),
            ModelModifier::Lift(_) => None,
        };
        self.modifiers(stack).into_iter().filter_map(bone).collect()
    }

    /// The space of a node's mesh, and the height of its floor there.
    fn mesh(&self, node: Handle<Node>, time: f32) -> (Place, f32) {
        let (mut space, mut floor) = (self.world(node, time).unwrap(), 0.0);
        for modifier in self.modifiers(self.nodes[&node].stack) {
            match modifier {
                (_, false) => {}
                (ModelModifier::Lift(height), _) => floor += height,
                (
                    ModelModifier::Skin {
                        bone,
                        has_weights,
                        into_bone,
                        bound,
                    },
                    _,
                ) => {
                    if let Some(bone) = self.world(bone, time).filter(|_| has_weights) {
                        floor = into_bone.then(bone).then(bound.inverse()).of(floor);
                    }
                    space = bound;
                }
            }
        }
        (space, floor)
    }

    fn floor(&self, node: Handle<Node>, time: f32) -> f32 {
        let (space, floor) = self.mesh(node, time);
        space.of(floor)
    }

    fn is_within(&self, node: Handle<Node>, top: Handle<Node>) -> bool {
        node == top
            || self.nodes[&node]
                .parent
                .is_some_and(|parent| self.is_within(parent, top))
    }

    fn within(&self, top: Handle<Node>) -> Vec<Handle<Node>> {
        let nodes = self.nodes.keys().copied();
        nodes.filter(|&node| self.is_within(node, top)).collect()
    }

    /// Its carrier and its bones.
    fn linked(&self, node: Handle<Node>) -> Vec<Handle<Node>> {
        let node = &self.nodes[&node];
        let mut linked = self.bones(node.stack);
        linked.extend(node.ride.map(|(carrier, _)| carrier));
        linked.retain(|other| self.nodes.contains_key(other));
        linked
    }

    fn depends_on(&self, node: Handle<Node>, other: Handle<Node>) -> bool {
        let mut inputs = self
            .linked(node)
            .into_iter()
            .chain(self.nodes[&node].parent);
        node == other || inputs.any(|input| self.depends_on(input, other))
    }

    fn shares_stack(&self, node: Handle<Node>) -> bool {
        self.nodes.iter().any(|(&other, data)| {
            let mut stacks =
                std::iter::successors(Some(data.stack), |&it| self.stacks[it].reference_of);
            other != node && stacks.any(|stack| stack == self.nodes[&node].stack)
        })
    }

    /// An instance shares a stack unless its bones are copied too.
    fn copy_stack(
        &mut self,
        stack: usize,
        (copies, kind, factor): (&Copies, CloneKind, f32),
        done: &mut HashMap<usize, usize>,
    ) -> usize {
        let has_copied_bone = self.bones(stack).iter().any(|it| copies.contains_key(it));
        if kind == CloneKind::Instance && !has_copied_bone {
            return stack;
        }
        if !done.contains_key(&stack) {
            let mut copy = self.stacks[stack].clone();
            copy.reference_of =
                (copy.reference_of).map(|it| self.copy_stack(it, (copies, kind, factor), done));
            for (modifier, _) in &mut copy.modifiers {
                if let ModelModifier::Skin { bone, bound, .. } = modifier {
                    *bone = *copies.get(bone).unwrap_or(bone);
                    *bound = bound.then(Place(factor, 0.0));
                }
            }
            self.stacks.push(copy);
            done.insert(stack, self.stacks.len() - 1);
        }
        done[&stack]
    }

    /// Adds the copies of nodes whose unit is `factor` times as long, but scales no root.
    fn copy_nodes(&mut self, copies: &Copies, kind: CloneKind, factor: f32) {
        let (mut done, copy_of) = (HashMap::new(), |node| *copies.get(&node).unwrap_or(&node));
        for (original, &copy) in copies {
            let mut data = self.nodes[original].clone();
            data.parent = data.parent.map(copy_of);
            data.ride = (data.ride).map(|(carrier, unit)| (copy_of(carrier), unit * factor));
            data.stack = self.copy_stack(data.stack, (copies, kind, factor), &mut done);
            self.nodes.insert(copy, data);
        }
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
    Ride(usize),
    Skin(usize, bool),
    Clone(CloneKind),
    CloneWithDescendants(CloneKind),
    MakeUnique,
    /// As if it had been made in a unit of so many metres.
    MergeItself(f32),
    PasteItself(f32),
    PasteFromSnapshot,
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
    /// Goes there by way of enough frames to fill the playback's table.
    Play(u8),
    Export {
        node: usize,
        collapse: bool,
        release: Option<u32>,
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
        model.add(add_cube(scene, ""), 1.0);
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
            let is_cycle = before.depends_on(parent, node);
            assert_eq!(scene.set_parent(node, Some(parent)).is_err(), is_cycle);
            own.parent = if is_cycle { own.parent } else { Some(parent) };
        }
        Edit::Animate(top) => {
            scene.animate(node, "position", rise(top.into()))?;
            own.rise = Some(top.into());
        }
        Edit::Lift(height) => {
            lift(scene, node, height.into());
            let lift = ModelModifier::Lift(height.into());
            model.stacks[own.stack].modifiers.push((lift, true));
        }
        Edit::Switch(position) => {
            if let Some(lift) = model.stacks[own.stack].modifiers.get_mut(position) {
                lift.1 ^= true;
                scene.set_modifier_enabled(stack, position, lift.1)?;
            }
        }
        Edit::Ride(other) => {
            let carrier = pick(&before, other).unwrap();
            if !before.depends_on(carrier, node) {
                let constraint = scene.add(LinkConstraint::new(up(1.0)));
                let (start, node_below) = (seconds(0.0), Some(carrier));
                scene.set_links(
                    constraint,
                    &[TimedLink {
                        start,
                        node: node_below,
                    }],
                )?;
                scene.set_controller(node, "transform", None, Some(constraint.any()))?;
                own.ride = Some((carrier, 1.0));
            }
        }
        Edit::Skin(other, has_weights) => {
            let (bone, time) = (pick(&before, other).unwrap(), scene.time().seconds() as f32);
            let influences = vec![Influence::new(0, 1.0); 8 * usize::from(has_weights)];
            let weights = SkinWeights::from_counts(&[has_weights.into(); 8], influences).unwrap();
            let is_cycle = before.depends_on(bone, node);
            assert_eq!(scene.bind_skin(node, &[bone], weights).is_err(), is_cycle);
            if !is_cycle {
                if before.shares_stack(node) {
                    let reference_of = Some(std::mem::replace(&mut own.stack, model.stacks.len()));
                    model.stacks.push(ModelStack {
                        reference_of,
                        modifiers: Vec::new(),
                    });
                }
                let (bound, _) = before.mesh(node, time);
                let into_bone = bound.then(before.world(bone, time).unwrap().inverse());
                let skin = ModelModifier::Skin {
                    bone,
                    has_weights,
                    into_bone,
                    bound,
                };
                model.stacks[own.stack].modifiers.push((skin, true));
            }
        }
        Edit::Clone(kind) => {
            let clone = scene.clone_nodes(&[node], kind)?[0];
            model.copy_nodes(&[(node, clone)].into(), kind, 1.0);
        }
        Edit::MakeUnique => {
            scene.make_unique(&[node])?;
            let how = (&Copies::new(), CloneKind::Copy, 1.0);
            let stack = model.copy_stack(before.nodes[&node].stack, how, &mut HashMap::new());
            model.nodes.get_mut(&node).unwrap().stack = stack;
        }
        _ if before.nodes.len() >= 7 => {}
        Edit::CloneWithDescendants(kind) => {
            let nodes = before.within(node);
            let clones = scene.clone_nodes(&nodes, kind)?;
            model.copy_nodes(&nodes.into_iter().zip(clones).collect(), kind, 1.0);
        }
        Edit::MergeItself(metres) => {
            scene.set_unit(Unit::from_metres(metres.into()))?;
            let bytes = archive(scene, &SaveOptions::default());
            scene.set_unit(Some(Unit::METRE))?;
            let copies = scene.merge(&bytes[..], None)?.nodes;
            add_converted(scene, model, copies, metres)?;
        }
        Edit::PasteItself(metres) => {
            let mut clipboard = Scene::new();
            let nodes = clipboard
                .copy_nodes_from(scene, &Vec::from_iter(scene.nodes()))?
                .nodes;
            clipboard.set_unit(Unit::from_metres(metres.into()))?;
            let copies = scene.copy_nodes_from(&clipboard, &nodes)?.nodes;
            add_converted(scene, model, copies, metres)?;
        }
        Edit::PasteFromSnapshot => {
            let nodes = before.within(node);
            let is_whole =
                |&it: &Handle<Node>| before.linked(it).iter().all(|it| nodes.contains(it));
            if nodes.iter().all(is_whole) {
                let snapshot = scene.snapshot();
                let copies = scene.copy_nodes_from(&snapshot, &nodes)?.nodes;
                model.copy_nodes(
                    &nodes.into_iter().zip(copies).collect(),
                    CloneKind::Copy,
                    1.0,
                );
            }
        }
    }
    Ok(())
}

/// Adds the copies of all nodes to the model, and checks that they play as the originals do.
fn add_converted(
    scene: &mut Scene,
    model: &mut Model,
    copies: Vec<Handle<Node>>,
    factor: f32,
) -> Result<(), SceneError> {
    let copies: Copies = model.nodes.keys().copied().zip(copies).collect();
    model.copy_nodes(&copies, CloneKind::Copy, factor);
    for &copy in copies.values() {
        let data = model.nodes.get_mut(&copy).unwrap();
        match (data.parent, scene.parent(copy)?) {
            (None, None) => (data.height, data.scale) = (data.height * factor, data.scale * factor),
            (None, Some(unit)) => {
                data.parent = Some(unit);
                if !model.nodes.contains_key(&unit) {
                    let cube = scene.add(BoxObject::new(1.0, 1.0, 1.0));
                    scene.set_object(unit, cube)?;
                    model.add(unit, factor);
                }
            }
            _ => {}
        }
    }
    for (&original, &copy) in &copies {
        for time in [0.0, 1.0] {
            assert!(is_near(
                model.floor(copy, time),
                factor * model.floor(original, time)
            ));
        }
    }
    Ok(())
}

fn is_near(found: f32, expected: f32) -> bool {
    (found - expected).abs() <= 1e-3 * expected.abs().max(1.0)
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

/// The nodes of `top` must be in the other scene, which holds no more unless they link to others.
fn check_export(scene: &mut Scene, model: &Model, options: &SaveOptions) {
    let (top, now) = (options.nodes.as_ref().unwrap()[0], scene.time());
    let nodes = model.within(top);
    let check = |other: &mut Scene, time| {
        other.set_time(time);
        let mut floors = sorted_floors(other);
        for &node in &nodes {
            let expected = model.floor(node, time.seconds() as f32);
            let found = floors.iter().position(|&floor| is_near(floor, expected));
            floors
                .remove(found.unwrap_or_else(|| panic!("no {expected} in {floors:?} at {time:?}")));
        }
        assert!(floors.is_empty() || nodes.iter().any(|&node| !model.linked(node).is_empty()));
    };
    // A parent that is left out stands still from then on.
    let other_time = if model.nodes[&top].parent.is_none() {
        seconds(1.5)
    } else {
        now
    };

    let mut bytes = Vec::new();
    let warnings = scene
        .snapshot()
        .write_with_warnings(&mut bytes, None, options)
        .unwrap();
    let mut loaded = reopen(&bytes);
    assert!(options.release != Some(Scene::FIRST_RELEASE) || loaded.all_bindings().is_empty());
    if warnings.iter().all(|it| it.loss != Loss::Geometry) {
        check(&mut loaded, now);
    }
    if warnings.iter().all(|it| it.loss == Loss::Editing) {
        check(&mut loaded, other_time);
    }

    let mut pasted = Scene::new();
    pasted.copy_nodes_from(scene, &[top]).unwrap();
    check(&mut pasted, now);
    check(&mut pasted, other_time);
}

fn run(actions: &[Action]) {
    let mut scene = reopen(&archive(&Scene::new(), &SaveOptions::default()));
    scene.set_unit(Some(Unit::METRE)).unwrap();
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
                        scene.evaluate_meshes(&Vec::from_iter(scene.nodes()));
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
            Action::Play(time) => {
                for frame in [0.25, 0.5, 0.75, 1.25] {
                    scene.set_time(seconds(frame));
                    refresh(&mut picture, &scene, &observer);
                }
                scene.set_time(seconds(time.into()));
            }
            Action::Export {
                node,
                collapse,
                release,
            } => {
                if let Some(node) = pick(&model, node) {
                    let mut options = SaveOptions::default();
                    (options.nodes, options.collapse) = (Some(vec![node]), collapse);
                    options.release = release.map(Release);
                    check_export(&mut scene, &model, &options);
                }
            }
        }
        refresh(&mut picture, &scene, &observer);
        let time = scene.time().seconds() as f32;
        assert!(picture.keys().eq(model.nodes.keys()), "after {action:?}");
        for (&node, &floor) in &picture {
            let expected = model.floor(node, time);
            assert!(
                is_near(floor, expected),
                "{floor} for {expected} after {action:?}"
            );
        }
        scene.graph().validate().unwrap();
    }
}

fn action() -> impl Strategy<Value = Action> {
    let kind = || prop_oneof![Just(CloneKind::Copy), Just(CloneKind::Instance)];
    let metres = || prop_oneof![Just(0.5_f32), Just(1.0), Just(2.0)];
    let edit = prop_oneof![
        2 => Just(Edit::Add),
        1 => Just(Edit::Remove),
        1 => (0..9_u8).prop_map(Edit::Move),
        1 => (0..9_u8).prop_map(Edit::MoveWhileAListenerPanics),
        3 => (0..9_usize).prop_map(Edit::Parent),
        2 => (0..9_u8).prop_map(Edit::Animate),
        2 => (0..9_u8).prop_map(Edit::Lift),
        2 => (0..2_usize).prop_map(Edit::Switch),
        2 => (0..9_usize).prop_map(Edit::Ride),
        3 => (0..9_usize, prop::bool::weighted(0.8)).prop_map(|(bone, has_weights)| Edit::Skin(bone, has_weights)),
        1 => kind().prop_map(Edit::Clone),
        2 => kind().prop_map(Edit::CloneWithDescendants),
        1 => Just(Edit::MakeUnique),
        1 => metres().prop_map(Edit::MergeItself),
        1 => metres().prop_map(Edit::PasteItself),
        1 => Just(Edit::PasteFromSnapshot),
    ];
    let edits = prop::collection::vec((0..9_usize, edit), 1..4);
    prop_oneof![
        6 => (edits, prop::bool::weighted(0.2)).prop_map(|(edits, fails)| Action::Edits { edits, fails }),
        2 => Just(Action::Undo),
        1 => Just(Action::Redo),
        2 => (0..4_u8).prop_map(Action::Time),
        3 => (0..4_u8).prop_map(Action::Play),
        3 => (any::<(usize, bool)>(), prop::option::of(1..=2_u32))
            .prop_map(|((node, collapse), release)| Action::Export { node, collapse, release }),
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
