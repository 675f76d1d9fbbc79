//! Runs random edits on a graph and on the model, and compares them after each.

use maxkit_refgraph::{
    AnyHandle, Class, ClassId, Flow, Graph, GraphError, Link, LinkKind, Notice, Slot, SlotList,
    UndoLimit,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::fixtures::{Outcome, checked};
use super::model::{Id, Model, Object};

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(0x6772_6170),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_graph_agrees_with_the_model(steps in prop::collection::vec(step(), 100..300)) {
        let mut pair = Pair::default();
        // The first quarter runs without history, where storage is used again at once.
        let (early, late) = steps.split_at(steps.len() / 4);
        pair.run(early);
        pair.undo.clear();
        pair.graph.set_undo_limit(UndoLimit::Unlimited);
        let first = (checked(&pair.graph), pair.graph.objects());
        pair.run(late);
        while pair.graph.undo()?.is_some() {}
        prop_assert_eq!((checked(&pair.graph), pair.graph.objects()), first);
    }
}

#[derive(Clone, Copy, Debug)]
enum Action {
    Add,
    Edit,
    Insert,
    Set,
    Clear,
    RemoveSlot,
    Transfer,
    Remove,
    TogglePin,
    Collect,
    Clone,
    Begin,
    Commit,
    Rollback,
    Undo,
    Redo,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    action: Action,
    objects: [Index; 2],
    kind: LinkKind,
    index: usize,
}

fn step() -> impl Strategy<Value = Step> {
    use Action::*;
    use LinkKind::*;
    let weights = [
        (Add, 14),
        (Edit, 6),
        (Insert, 40),
        (Set, 10),
        (Clear, 3),
        (RemoveSlot, 4),
        (Transfer, 4),
        (Remove, 4),
        (TogglePin, 5),
        (Collect, 1),
        (Clone, 5),
        (Begin, 3),
        (Commit, 5),
        (Rollback, 3),
        (Undo, 14),
        (Redo, 14),
    ];
    let actions = Vec::from_iter(
        weights
            .into_iter()
            .flat_map(|(action, weight)| vec![action; weight]),
    );
    let kinds = &[
        Strong,
        Strong,
        Strong,
        Weak,
        PersistentWeak,
        Indirect,
        PersistentIndirect,
    ];
    (
        select(actions),
        any::<[Index; 2]>(),
        select(kinds),
        select(&[0, 0, 0, 0, 1, 1, 2]),
    )
        .prop_map(|(action, objects, kind, index)| Step {
            action,
            objects,
            kind,
            index,
        })
}

/// A value. If it listens, it also caches its total, which only notices keep right.
#[derive(Clone)]
struct Quiet(u32);

#[derive(Clone)]
struct Listener {
    value: u32,
    total: u32,
}

impl Class for Quiet {
    const ID: ClassId = ClassId(1, 8);
    const NAME: &str = "Quiet";

    fn label(&self) -> Option<String> {
        Some(self.0.to_string())
    }
}

impl Class for Listener {
    const ID: ClassId = ClassId(1, 9);
    const NAME: &str = "Listener";

    fn notify(&mut self, notice: &mut Notice) -> Flow {
        self.total = add_targets(notice.graph(), notice.receiver(), self.value);
        Flow::Pass
    }

    fn label(&self) -> Option<String> {
        Some(self.value.to_string())
    }
}

fn value_and_total(graph: &Graph, object: AnyHandle) -> (u32, u32) {
    if let Ok(listener) = graph.downcast::<Listener>(object) {
        return (graph[listener].value, graph[listener].total);
    }
    let value = graph[graph.downcast::<Quiet>(object).unwrap()].0;
    (value, add_targets(graph, object, value))
}

fn add_targets(graph: &Graph, maker: AnyHandle, value: u32) -> u32 {
    let direct = graph
        .links(maker)
        .unwrap()
        .filter(|(slot, _)| slot.list() == SlotList::Direct);
    let totals = direct.filter_map(|(_, link)| Some(value_and_total(graph, link.target?).1));
    totals.fold(value, u32::wrapping_add)
}

/// A graph and its model, whose history is whole copies.
#[derive(Default)]
struct Pair {
    graph: Graph,
    /// By id, the dead included.
    handles: Vec<AnyHandle>,
    model: Model,
    /// The states before each change, for every open transaction.
    open: Vec<Vec<Model>>,
    undo: Vec<Model>,
    redo: Vec<Model>,
}

impl Pair {
    fn run(&mut self, steps: &[Step]) {
        for &step in steps {
            self.step(step);
            self.compare();
        }
        while !self.open.is_empty() {
            self.step(Step {
                action: Action::Commit,
                ..steps[0]
            });
        }
    }

    fn step(&mut self, step: Step) {
        match step.action {
            Action::Begin => {
                self.graph.begin("Random");
                self.open.push(Vec::new());
            }
            Action::Commit => {
                assert_eq!(self.graph.commit().is_ok(), !self.open.is_empty());
                if let Some(before) = self.open.pop().into_iter().flatten().next() {
                    self.record(before);
                }
            }
            Action::Rollback => {
                assert_eq!(self.graph.rollback().is_ok(), !self.open.is_empty());
                if let Some(before) = self.open.pop().into_iter().flatten().next() {
                    self.model = before;
                }
            }
            Action::Undo | Action::Redo => self.travel(step.action),
            _ => {
                let before = self.model.clone();
                let (outcome, allowed) = self.edit(step);
                assert_eq!(outcome.is_ok(), allowed.is_some(), "{outcome:?}");
                if allowed.is_none() {
                    self.model = before;
                } else if self.model != before {
                    self.record(before);
                }
            }
        }
    }

    fn record(&mut self, before: Model) {
        if let Some(transaction) = self.open.last_mut() {
            transaction.push(before);
        } else {
            self.undo.push(before);
            self.redo.clear();
        }
    }

    fn travel(&mut self, action: Action) {
        let (outcome, from, to) = match action {
            Action::Undo => (self.graph.undo(), &mut self.undo, &mut self.redo),
            _ => (self.graph.redo(), &mut self.redo, &mut self.undo),
        };
        if !self.open.is_empty() || self.graph.undo_limit() == UndoLimit::Off {
            return assert!(outcome.is_err());
        }
        assert_eq!(outcome.unwrap().is_some(), !from.is_empty());
        if let Some(state) = from.pop() {
            to.push(std::mem::replace(&mut self.model, state));
        }
    }

    /// Mostly a live object, and now and then any that ever lived.
    fn pick(&self, index: Index) -> Id {
        let live = self.model.0.keys().copied();
        *index.get(&Vec::from_iter(
            live.chain([index.index(self.handles.len())]),
        ))
    }

    fn edit(
        &mut self,
        Step {
            action,
            objects,
            kind,
            index,
        }: Step,
    ) -> (Outcome, Option<()>) {
        let next_id = self.handles.len();
        if next_id == 0 || matches!(action, Action::Add) {
            let value = next_id as u32 * 1000;
            self.handles.push(match index {
                0 => self.graph.add(Quiet(value)).any(),
                _ => self.graph.add(Listener { value, total: 0 }).any(),
            });
            self.model.0.insert(
                next_id,
                Object {
                    value,
                    ..Object::default()
                },
            );
            return (Ok(()), Some(()));
        }
        let [a, b] = objects.map(|index| self.pick(index));
        let [first, second] = [a, b].map(|id| self.handles[id]);
        let slot = [Slot::Direct(index), Slot::Indirect(index)][kind.list() as usize];
        let Self {
            graph,
            model,
            handles,
            ..
        } = self;
        match action {
            Action::Edit => {
                let outcome = match graph.downcast::<Quiet>(first) {
                    Ok(quiet) => graph.edit(quiet, |quiet| quiet.0 += 1),
                    Err(_) => graph
                        .downcast::<Listener>(first)
                        .and_then(|it| graph.edit(it, |it| it.value += 1)),
                };
                (outcome, model.0.get_mut(&a).map(|object| object.value += 1))
            }
            Action::Insert => (
                graph.insert_slot(
                    first,
                    index,
                    Link {
                        kind,
                        target: Some(second),
                    },
                ),
                model.insert_slot(a, index, kind, Some(b)),
            ),
            Action::Set => (
                graph.replace_reference(first, slot, second),
                model.set(a, slot, Some(b)),
            ),
            Action::Clear => (graph.clear_reference(first, slot), model.set(a, slot, None)),
            Action::RemoveSlot => (graph.remove_slot(first, slot), model.remove_slot(a, slot)),
            Action::Transfer => (
                graph.transfer_references(first, second),
                model.transfer(a, b),
            ),
            Action::Remove => (graph.remove(first), model.remove(a)),
            Action::TogglePin => {
                let outcome = if graph.is_pinned(first) == Ok(true) {
                    graph.unpin(first)
                } else {
                    graph.pin(first)
                };
                (
                    outcome,
                    model.0.get_mut(&a).map(|object| object.pinned ^= true),
                )
            }
            Action::Collect => {
                graph.collect_garbage();
                model.collect_garbage();
                (Ok(()), Some(()))
            }
            _ => {
                let outcome = graph.remap(|dir| {
                    dir.clone_ref(first)?;
                    dir.clone_ref(second)?;
                    handles.extend(dir.pairs().iter().map(|pair| pair.1));
                    Ok::<_, GraphError>(())
                });
                (outcome, model.clone_roots([a, b], next_id))
            }
        }
    }

    fn compare(&self) {
        let Self {
            graph,
            model,
            handles,
            ..
        } = self;
        graph.validate().unwrap();
        assert_eq!(
            graph.objects(),
            Vec::from_iter(model.0.keys().map(|&id| handles[id]))
        );
        for (&id, object) in &model.0 {
            let links = object.lists.iter().flatten().map(|&(kind, target)| Link {
                kind,
                target: target.map(|id| handles[id]),
            });
            assert_eq!(
                Vec::from_iter(graph.links(handles[id]).unwrap().map(|slot| slot.1)),
                Vec::from_iter(links)
            );
            assert_eq!(graph.is_pinned(handles[id]), Ok(object.pinned));
            assert_eq!(
                value_and_total(graph, handles[id]),
                (object.value, model.total(id))
            );
        }
    }
}
