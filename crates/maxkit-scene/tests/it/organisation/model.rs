//! Random histories of organising, cloning, merging and undoing, against a model that knows layers
//! and sets only by name.

use std::collections::{BTreeMap, BTreeSet};

use maxkit_refgraph::{Handle, Observer, Release, UndoLimit};
use maxkit_scene::organisation::{Attribute, AttributeValue, Group, Layer};
use maxkit_scene::{CloneKind, Node, SaveOptions, Scene, Unit};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::kit::{add_cube, archive, reopen};

type Name = &'static str;

#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    /// Oldest first. The handles are those of the edited scene.
    nodes: BTreeMap<Handle<Node>, ModelNode>,
    layers: BTreeMap<Name, ModelLayer>,
    sets: BTreeSet<Name>,
    title: Name,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct ModelNode {
    parent: Option<Handle<Node>>,
    layer: Option<Name>,
    sets: BTreeSet<Name>,
    /// Hidden and frozen, of its own accord.
    switches: [bool; 2],
    /// Whether it came in shown, or not frozen, though the layer that it joined is.
    exempt: [bool; 2],
    group: Option<Group>,
    note: Option<Name>,
    reach: Option<f32>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct ModelLayer {
    parent: Option<Name>,
    switches: [bool; 2],
}

/// All that a scene says of one node, without handles.
#[derive(Debug, PartialEq)]
struct Seen {
    layer: Option<String>,
    sets: BTreeSet<String>,
    switches: [bool; 2],
    group: Option<Group>,
    note: Option<String>,
    reach: Option<AttributeValue>,
}

#[derive(Clone, Debug)]
enum Edit {
    Add,
    Remove,
    Clone,
    Switch(usize),
    Note(Name),
    Reach(u8),
    Title(Name),
    SetLayer(Option<Name>),
    RemoveLayer(Name),
    Nest(Name, Option<Name>),
    SwitchLayer(Name, usize),
    ToggleSet(Name),
    RemoveSet(Name),
    Group(usize),
    Ungroup,
    Open,
    /// From an earlier state, whose unit is said to be twice as long.
    Import {
        age: usize,
        how: Import,
    },
}

#[derive(Clone, Copy, Debug)]
enum Import {
    WholeFile,
    PartialFile,
    Paste,
}

#[derive(Clone, Debug)]
enum Action {
    Edit(usize, Edit),
    Undo,
    Redo,
}

impl Model {
    fn pick(&self, choice: usize) -> Option<Handle<Node>> {
        let index = choice.checked_rem(self.nodes.len())?;
        self.nodes.keys().nth(index).copied()
    }

    fn layers_from(&self, layer: Option<Name>) -> Vec<Name> {
        std::iter::successors(layer, |name| self.layers[name].parent).collect()
    }

    fn nodes_from(&self, node: Handle<Node>) -> Vec<Handle<Node>> {
        std::iter::successors(Some(node), |node| self.nodes[node].parent).collect()
    }

    fn subtree(&self, top: Handle<Node>) -> Vec<Handle<Node>> {
        let all = self.nodes.keys().copied();
        all.filter(|&node| self.nodes_from(node).contains(&top))
            .collect()
    }

    fn by_layer(&self, node: &ModelNode, switch: usize) -> bool {
        let layers = self.layers_from(node.layer);
        layers.iter().any(|name| self.layers[name].switches[switch])
    }

    fn seen(&self, node: &ModelNode) -> Seen {
        Seen {
            layer: node.layer.map(String::from),
            sets: node.sets.iter().map(|&name| name.into()).collect(),
            switches: [0, 1]
                .map(|at| node.switches[at] || self.by_layer(node, at) && !node.exempt[at]),
            group: node.group,
            note: node.note.map(String::from),
            reach: node.reach.map(AttributeValue::Length),
        }
    }

    fn end_exemptions(&mut self) {
        for (handle, mut node) in self.nodes.clone() {
            node.exempt = [0, 1].map(|at| node.exempt[at] && self.by_layer(&node, at));
            self.nodes.insert(handle, node);
        }
    }

    /// What a partial save of these nodes holds.
    fn part(&self, nodes: &[Handle<Node>]) -> Self {
        let mut part = Self {
            title: self.title,
            ..Self::default()
        };
        for node in nodes {
            let mut data = self.nodes[node].clone();
            data.parent = data.parent.filter(|parent| nodes.contains(parent));
            for name in self.layers_from(data.layer) {
                part.layers.insert(name, self.layers[name].clone());
            }
            part.sets.extend(&data.sets);
            part.nodes.insert(*node, data);
        }
        part
    }

    fn merge(&mut self, other: Self, copies: &[Handle<Node>]) {
        assert_eq!(copies.len(), other.nodes.len());
        let copy_of: BTreeMap<_, _> = other.nodes.keys().zip(copies).collect();
        for (name, layer) in &other.layers {
            self.layers.entry(name).or_insert_with(|| layer.clone());
        }
        for (node, data) in &other.nodes {
            let (was, mut data) = (other.seen(data).switches, data.clone());
            for (at, was) in was.into_iter().enumerate() {
                if self.by_layer(&data, at) {
                    data.exempt[at] = !was;
                } else {
                    (data.switches[at], data.exempt[at]) = (was, false);
                }
            }
            data.parent = data.parent.map(|parent| *copy_of[&parent]);
            data.reach = data.reach.map(|reach| reach * 2.0);
            self.nodes.insert(*copy_of[node], data);
        }
        self.sets.extend(other.sets);
        if self.title.is_empty() {
            self.title = other.title;
        }
    }
}

fn seen(scene: &Scene, node: Handle<Node>) -> Seen {
    let (data, sets) = (&scene[node], scene.sets_of(node).unwrap());
    Seen {
        layer: scene.layer(node).unwrap().map(|it| scene[it].name.clone()),
        sets: sets.iter().map(|&set| scene[set].name.clone()).collect(),
        switches: [data.hidden, data.frozen],
        group: data.group,
        note: data.user_property("note").map(String::from),
        reach: data.attribute("reach").cloned(),
    }
}

fn layer(scene: &mut Scene, model: &mut Model, name: Name) -> Handle<Layer> {
    model.layers.entry(name).or_default();
    (scene.layer_named(name)).unwrap_or_else(|| scene.add_layer(Layer::new(name)))
}

fn edit_node(scene: &mut Scene, node: Handle<Node>, edit: impl FnOnce(&mut Node)) {
    scene.graph_mut().edit(node, edit).unwrap();
}

fn import(scene: &mut Scene, model: &mut Model, from: &(Vec<u8>, Model), top: usize, how: Import) {
    let (mut source, theirs) = (reopen(&from.0), &from.1);
    source.set_unit(Unit::from_metres(2.0)).unwrap();
    let subtree = theirs
        .pick(top)
        .map_or(Vec::new(), |top| theirs.subtree(top));
    let pairs = source.nodes().zip(theirs.nodes.keys());
    let chosen: Vec<_> = pairs
        .filter(|pair| subtree.contains(pair.1))
        .map(|pair| pair.0)
        .collect();
    let (mut part, mut options) = (theirs.part(&subtree), SaveOptions::default());
    match how {
        Import::WholeFile => part = theirs.clone(),
        Import::PartialFile => options.nodes = Some(chosen.clone()),
        Import::Paste => part.title = "",
    }
    let merged = match how {
        Import::Paste => scene.copy_nodes_from(&source, &chosen),
        _ => scene.merge(&archive(&source, &options)[..], None),
    };
    model.merge(part, &merged.unwrap().nodes);
}

fn apply(
    scene: &mut Scene,
    model: &mut Model,
    past: &[(Vec<u8>, Model)],
    choice: usize,
    edit: Edit,
) {
    let Some(node) = model.pick(choice).filter(|_| !matches!(edit, Edit::Add)) else {
        model
            .nodes
            .insert(add_cube(scene, "Cube"), ModelNode::default());
        return;
    };
    let mut data = model.nodes[&node].clone();
    match edit {
        Edit::Add => unreachable!(),
        Edit::Remove => {
            scene.remove_node(node).unwrap();
            let gone = model.subtree(node);
            return model.nodes.retain(|node, _| !gone.contains(node));
        }
        Edit::Clone => {
            let clone = scene.clone_nodes(&[node], CloneKind::Instance).unwrap()[0];
            let sets = BTreeSet::new();
            model.nodes.insert(
                clone,
                ModelNode {
                    sets,
                    ..data.clone()
                },
            );
        }
        Edit::Switch(at) if model.by_layer(&data, at) => {}
        Edit::Switch(at) => {
            data.switches[at] ^= true;
            let (graph, name) = (scene.graph_mut(), ["hidden", "frozen"][at]);
            graph.set_parameter(node, name, data.switches[at]).unwrap();
        }
        Edit::Note(note) => {
            data.note = Some(note);
            edit_node(scene, node, |node| {
                node.set_user_property("note", Some(note))
            });
        }
        Edit::Reach(reach) => {
            data.reach = Some(reach.into());
            let reach = Attribute::new("reach", AttributeValue::Length(reach.into()));
            edit_node(scene, node, |node| node.attributes = vec![reach]);
        }
        Edit::Title(title) => {
            let mut properties = scene.properties().clone();
            (model.title, properties.title) = (title, title.into());
            scene.set_properties(properties).unwrap();
        }
        Edit::SetLayer(name) => {
            data.layer = name;
            let layer = name.map(|name| layer(scene, model, name));
            scene.set_layer(node, layer).unwrap();
        }
        Edit::RemoveLayer(name) => {
            let layer = layer(scene, model, name);
            scene.remove_layer(layer).unwrap();
            let parent = model.layers.remove(name).unwrap().parent;
            let of_nodes = model.nodes.values_mut().map(|node| &mut node.layer);
            let links = of_nodes.chain(model.layers.values_mut().map(|it| &mut it.parent));
            return links
                .filter(|link| **link == Some(name))
                .for_each(|link| *link = parent);
        }
        Edit::Nest(name, parent) => {
            let inner = layer(scene, model, name);
            let outer = parent.map(|name| layer(scene, model, name));
            let is_cycle = model.layers_from(parent).contains(&name);
            assert_eq!(scene.set_layer_parent(inner, outer).is_err(), is_cycle);
            if !is_cycle {
                model.layers.get_mut(name).unwrap().parent = parent;
            }
        }
        Edit::SwitchLayer(name, at) => {
            let layer = layer(scene, model, name);
            let switch = &mut model.layers.get_mut(name).unwrap().switches[at];
            *switch ^= true;
            [Scene::set_layer_hidden, Scene::set_layer_frozen][at](scene, layer, *switch).unwrap();
        }
        Edit::ToggleSet(name) => {
            model.sets.insert(name);
            match (scene.selection_set_named(name), data.sets.insert(name)) {
                (None, _) => drop(scene.add_selection_set(name, &[node]).unwrap()),
                (Some(set), true) => scene.add_to_set(set, &[node, node]).unwrap(),
                (Some(set), false) => {
                    data.sets.remove(name);
                    scene.remove_from_set(set, &[node]).unwrap();
                }
            }
        }
        Edit::RemoveSet(name) => {
            if model.sets.remove(name) {
                let set = scene.selection_set_named(name).unwrap();
                scene.remove_selection_set(set).unwrap();
            }
            return model
                .nodes
                .values_mut()
                .for_each(|node| node.sets.retain(|&it| it != name));
        }
        Edit::Group(other) => {
            let other = model.pick(other).unwrap();
            let head = scene.group("Group", &[node, other]).unwrap();
            let [one, two] = [node, other].map(|node| model.nodes_from(node));
            let parent = one[1..].iter().copied().find(|it| two[1..].contains(it));
            for (member, other, ancestors) in [(node, other, &one), (other, node, &two)] {
                if !ancestors[1..].contains(&other) {
                    model.nodes.get_mut(&member).unwrap().parent = Some(head);
                }
            }
            let (layer, group) = (data.layer, Some(Group::Closed));
            model.nodes.insert(
                head,
                ModelNode {
                    parent,
                    layer,
                    group,
                    ..ModelNode::default()
                },
            );
            return;
        }
        Edit::Ungroup => {
            assert_eq!(scene.ungroup(node).is_ok(), data.group.is_some());
            if data.group.is_some() {
                model.nodes.remove(&node);
                let children = model
                    .nodes
                    .values_mut()
                    .filter(|it| it.parent == Some(node));
                return children.for_each(|child| child.parent = data.parent);
            }
        }
        Edit::Open => {
            data.group = data.group.map(|_| Group::Open);
            edit_node(scene, node, |node| node.group = data.group);
        }
        Edit::Import { age, how } => import(scene, model, &past[age % past.len()], choice, how),
    }
    model.nodes.insert(node, data);
}

/// `scene` is the edited one, or one that was opened from its file.
fn assert_agrees(scene: &Scene, model: &Model) {
    scene.graph().validate().unwrap();
    assert_eq!(scene.properties().title, model.title);
    assert_eq!(scene.nodes().count(), model.nodes.len());
    let own: BTreeMap<_, _> = model.nodes.keys().copied().zip(scene.nodes()).collect();
    let those = |is_wanted: &dyn Fn(&ModelNode) -> bool| -> Vec<_> {
        let nodes = model.nodes.iter().filter(|(_, data)| is_wanted(data));
        nodes.map(|(node, _)| own[node]).collect()
    };
    for (key, data) in &model.nodes {
        let (node, above) = (own[key], &model.nodes_from(*key)[1..]);
        assert_eq!(seen(scene, node), model.seen(data));
        assert_eq!(scene.parent(node).unwrap(), data.parent.map(|it| own[&it]));
        let head = above.iter().find(|it| model.nodes[it].group.is_some());
        assert_eq!(scene.group_head(node).unwrap(), head.map(|it| own[it]));
        let root = above
            .iter()
            .rfind(|it| model.nodes[it].group == Some(Group::Closed));
        assert_eq!(
            scene.selection_root(node).unwrap(),
            own[root.unwrap_or(key)]
        );
        assert_eq!(
            [
                scene.is_hidden_by_layer(node),
                scene.is_frozen_by_layer(node)
            ]
            .map(Result::unwrap),
            [0, 1].map(|at| model.by_layer(data, at) && !data.switches[at] && !data.exempt[at])
        );
    }
    assert_eq!(scene.layers().count(), model.layers.len());
    for (&name, data) in &model.layers {
        let layer = scene.layer_named(name).unwrap();
        let parent = scene.layer_parent(layer).unwrap();
        assert_eq!(parent.map(|it| &*scene[it].name), data.parent);
        assert_eq!(
            [scene[layer].is_hidden(), scene[layer].is_frozen()],
            data.switches
        );
        assert_eq!(
            scene.nodes_on_layer(layer).unwrap(),
            those(&|it| it.layer == Some(name))
        );
        let within = those(&|it| model.layers_from(it.layer).contains(&name));
        assert_eq!(scene.nodes_within_layer(layer).unwrap(), within);
    }
    assert_eq!(scene.selection_sets().count(), model.sets.len());
    for name in &model.sets {
        let set = scene.selection_set_named(name).unwrap();
        assert_eq!(
            scene.nodes_in_set(set).unwrap(),
            those(&|it| it.sets.contains(name))
        );
    }
}

/// Every node that looks different is in the feed.
fn assert_reported(scene: &Scene, observer: &Observer, before: &Model, after: &Model) {
    let changes = scene.graph().changes(observer).unwrap();
    for (node, data) in &after.nodes {
        match before.nodes.get(node) {
            None => assert!(changes.added.contains(&node.any())),
            Some(old) if before.seen(old) == after.seen(data) => {}
            Some(_) => assert!(changes.outdated().contains(&node.any())),
        }
    }
}

fn assert_older_releases_hide_the_same(scene: &Scene) {
    let hidden = |scene: &Scene| Vec::from_iter(scene.nodes().map(|node| scene[node].hidden));
    for release in [1, 2] {
        let mut options = SaveOptions::default();
        options.release = Some(Release(release));
        let opened = reopen(&archive(scene, &options));
        assert_eq!(opened.layers().count() + opened.selection_sets().count(), 0);
        assert_eq!(hidden(&opened), hidden(scene));
    }
}

fn run(actions: Vec<Action>) {
    let (mut scene, mut model) = (Scene::new(), Model::default());
    scene.set_unit(Some(Unit::METRE)).unwrap();
    scene.graph_mut().set_undo_limit(UndoLimit::Unlimited);
    let observer = scene.graph_mut().observe();
    let (mut undone, mut done) = (Vec::new(), Vec::new());
    let mut past = vec![(archive(&scene, &SaveOptions::default()), model.clone())];
    for action in actions {
        let (before, revision) = (model.clone(), scene.graph().revision());
        match action {
            Action::Edit(choice, edit) => {
                scene.graph_mut().begin("Edit");
                apply(&mut scene, &mut model, &past, choice, edit);
                model.end_exemptions();
                scene.graph_mut().commit().unwrap();
                if scene.graph().revision() != revision {
                    done.push(before.clone());
                    undone.clear();
                }
            }
            Action::Undo if scene.graph_mut().undo().unwrap().is_some() => {
                undone.push(std::mem::replace(&mut model, done.pop().unwrap()));
            }
            Action::Redo if scene.graph_mut().redo().unwrap().is_some() => {
                done.push(std::mem::replace(&mut model, undone.pop().unwrap()));
            }
            Action::Undo | Action::Redo => {}
        }
        assert_agrees(&scene, &model);
        assert_reported(&scene, &observer, &before, &model);
        if model.nodes.len() < 12 {
            past.push((archive(&scene, &SaveOptions::default()), model.clone()));
        }
    }
    assert_agrees(&reopen(&archive(&scene, &SaveOptions::default())), &model);
    assert_older_releases_hide_the_same(&scene);
}

fn action() -> impl Strategy<Value = Action> {
    let name = || prop::sample::select(&["A", "B", "C"][..]);
    let how = prop::sample::select(&[Import::WholeFile, Import::PartialFile, Import::Paste][..]);
    let plain = vec![
        Edit::Add,
        Edit::Remove,
        Edit::Clone,
        Edit::Ungroup,
        Edit::Open,
    ];
    let edit = prop_oneof![
        6 => prop::sample::select(plain),
        2 => (0..2_usize).prop_map(Edit::Switch),
        1 => name().prop_map(Edit::Note),
        1 => any::<u8>().prop_map(Edit::Reach),
        1 => name().prop_map(Edit::Title),
        4 => prop::option::weighted(0.9, name()).prop_map(Edit::SetLayer),
        1 => name().prop_map(Edit::RemoveLayer),
        3 => (name(), prop::option::of(name())).prop_map(|(a, b)| Edit::Nest(a, b)),
        4 => (name(), 0..2_usize).prop_map(|(name, at)| Edit::SwitchLayer(name, at)),
        3 => name().prop_map(Edit::ToggleSet),
        1 => name().prop_map(Edit::RemoveSet),
        2 => (0..64_usize).prop_map(Edit::Group),
        3 => (0..64_usize, how).prop_map(|(age, how)| Edit::Import { age, how }),
    ];
    prop_oneof![
        10 => (0..64_usize, edit).prop_map(|(choice, edit)| Action::Edit(choice, edit)),
        2 => Just(Action::Undo),
        1 => Just(Action::Redo),
    ]
}

proptest! {
    #![proptest_config(Config {
        cases: 96,
        rng_seed: RngSeed::Fixed(27),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_history_leaves_the_organisation_as_the_model_has_it(
        actions in prop::collection::vec(action(), 1..60),
    ) {
        run(actions);
    }
}
