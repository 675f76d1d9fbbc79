//! A graph beside its model, whose history is whole copies.

use std::collections::HashMap;

use maxkit_refgraph::{AnyHandle, Graph, Link, Revision, Snapshot, UndoLimit};
use proptest::sample::Index;

use super::classes::{self, Listener, Quiet, registry, with_listeners};
use super::mirror::Mirror;
use super::model::{Id, Model, Object};
use super::steps::{Action, Copying, Edit, Step, Trouble};
use super::{copies, edits};

/// Copies stop at this size, since the model is slow.
const CROWDED: usize = 24;

type State = (Model, Revision);

pub(super) struct Pair {
    pub(super) graph: Graph,
    /// By id, the dead included.
    handles: Vec<AnyHandle>,
    model: Model,
    /// The state at the start of each open transaction.
    open: Vec<State>,
    undo: Vec<State>,
    redo: Vec<State>,
    revisions: HashMap<Revision, Model>,
    snapshot: (Snapshot, Model),
    /// One asks after every step, and the other now and then.
    mirrors: [Mirror; 2],
}

impl Pair {
    pub(super) fn new() -> Self {
        Self::around(Graph::new(), Vec::new(), Model::default())
    }

    fn around(mut graph: Graph, handles: Vec<AnyHandle>, model: Model) -> Self {
        Self {
            snapshot: (graph.snapshot(), model.clone()),
            mirrors: [(); 2].map(|()| Mirror::new(&mut graph)),
            graph,
            handles,
            model,
            open: Vec::new(),
            undo: Vec::new(),
            redo: Vec::new(),
            revisions: HashMap::new(),
        }
    }

    pub(super) fn run(&mut self, steps: &[Step]) {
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

    pub(super) fn undo_all(&mut self) {
        while !self.undo.is_empty() {
            self.travel(Action::Undo, false);
            self.compare();
        }
        self.mirrors[1].catch_up(&self.graph);
        agree(&self.snapshot.0, &self.snapshot.1, &self.handles);
    }

    fn step(&mut self, step: Step) {
        let before = (self.model.clone(), self.graph.revision());
        let faulty = step.trouble == Trouble::ListenersPanic;
        match step.action {
            Action::Begin => {
                self.graph.begin("Random");
                self.open.push(before);
            }
            Action::Commit => {
                assert_eq!(self.graph.commit().is_ok(), !self.open.is_empty());
                if let Some(before) = self.open.pop() {
                    self.record(before);
                }
            }
            Action::Rollback => {
                let outcome = with_listeners(faulty, || self.graph.rollback());
                assert_eq!(outcome.is_none_or(|it| it.is_ok()), !self.open.is_empty());
                if let Some(before) = self.open.pop() {
                    self.restore(before);
                }
            }
            Action::Undo | Action::Redo => self.travel(step.action, faulty),
            Action::Poll => self.mirrors[1].catch_up(&self.graph),
            Action::Snapshot => {
                agree(&self.snapshot.0, &self.snapshot.1, &self.handles);
                self.snapshot = (self.graph.snapshot(), self.model.clone());
            }
            Action::Reload => self.reload(),
            Action::Edit(edit) if !self.handles.is_empty() => match self.edit(edit, step) {
                Some(()) => self.record(before),
                None => self.restore(before),
            },
            Action::Copy(copying) if !self.handles.is_empty() => match self.copy(copying, step) {
                Some(()) => self.record(before),
                None => self.restore(before),
            },
            _ => {
                self.add(step);
                self.record(before);
            }
        }
    }

    fn record(&mut self, before: State) {
        if self.open.is_empty() && self.graph.undo_limit() != UndoLimit::Off {
            if self.model == before.0 {
                return self.restore(before);
            }
            self.undo.push(before);
            self.redo.clear();
        }
    }

    /// Returns to a state that the graph must have returned to.
    fn restore(&mut self, (model, revision): State) {
        assert_eq!(self.graph.revision(), revision);
        self.model = model;
    }

    fn travel(&mut self, action: Action, faulty: bool) {
        let before = (self.model.clone(), self.graph.revision());
        let (travel, from, to): (fn(&mut Graph) -> _, _, _) = match action {
            Action::Undo => (Graph::undo, &mut self.undo, &mut self.redo),
            _ => (Graph::redo, &mut self.redo, &mut self.undo),
        };
        let outcome = with_listeners(faulty, || travel(&mut self.graph));
        if !self.open.is_empty() || self.graph.undo_limit() == UndoLimit::Off {
            return assert!(outcome.unwrap().is_err());
        }
        assert_eq!(
            outcome.is_none_or(|it| it.unwrap().is_some()),
            !from.is_empty()
        );
        if let Some(state) = from.pop() {
            to.push(before);
            self.restore(state);
        }
    }

    fn add(&mut self, step: Step) {
        let id = self.handles.len();
        let value = id as u32 * 1000;
        self.handles.push(match step.indices[0] {
            0 => self.graph.add(Quiet::new(value)).any(),
            _ => self.graph.add(Listener::new(value)).any(),
        });
        self.model.0.insert(
            id,
            Object {
                value,
                ..Object::default()
            },
        );
    }

    /// Returns `None` if nothing may have changed. An edit stands though a listener panics.
    fn edit(&mut self, edit: Edit, step: Step) -> Option<()> {
        let ids = step.objects.map(|index| self.pick(index));
        let objects = ids.map(|id| self.handles[id]);
        let run = |graph: &mut Graph| edits::on_graph(graph, edit, step, objects).ok();
        let outcome = self.troubled(step.trouble, run)?;
        let allowed = edits::on_model(&mut self.model, edit, step, ids);
        assert_eq!(outcome.unwrap_or(Some(())), allowed);
        allowed
    }

    /// As `edit`, but a copy is a transaction, which a panic rolls back.
    fn copy(&mut self, copying: Copying, step: Step) -> Option<()> {
        (self.model.0.len() < CROWDED).then_some(())?;
        let ids = step.objects.map(|index| self.pick(index));
        let objects = ids.map(|id| self.handles[id]);
        let snapshot = std::mem::replace(&mut self.snapshot.0, Graph::new().snapshot());
        let run = |graph: &mut Graph| copies::on_graph(graph, &snapshot, copying, step, objects);
        let outcome = self.troubled(step.trouble, run);
        self.snapshot.0 = snapshot;
        let (made, first_id) = (outcome??, self.handles.len());
        let allowed = copies::on_model(
            &mut self.model,
            &self.snapshot.1,
            copying,
            step,
            ids,
            first_id,
        );
        assert_eq!(made.is_some(), allowed.is_some());
        self.handles.extend(made?);
        allowed
    }

    /// Gives `None` after a failed transaction, and `Some(None)` after a listener's panic.
    fn troubled<T>(
        &mut self,
        trouble: Trouble,
        run: impl FnOnce(&mut Graph) -> T,
    ) -> Option<Option<T>> {
        if trouble == Trouble::TransactionFails {
            let failed = self.graph.transact("Fails", |graph| {
                run(graph);
                self.mirrors[0].catch_up(graph);
                Err(())
            });
            return failed.ok();
        }
        Some(with_listeners(trouble == Trouble::ListenersPanic, || {
            run(&mut self.graph)
        }))
    }

    /// Goes on in a graph that is loaded from a snapshot's file. The dead keep their old handles.
    fn reload(&mut self) {
        if !self.open.is_empty() {
            return;
        }
        let mut file = Vec::new();
        self.graph.snapshot().save().to_writer(&mut file).unwrap();
        let (mut graph, report) = Graph::load(&file[..], &registry()).unwrap();
        graph.set_undo_limit(self.graph.undo_limit());
        let (mut handles, mut model) = (self.handles.clone(), self.model.clone());
        for ((&id, object), loaded) in model.0.iter_mut().zip(report.objects) {
            handles[id] = loaded;
            object.friend = object.friend.filter(|id| self.model.0.contains_key(id));
        }
        *self = Self::around(graph, handles, model);
    }

    /// Mostly a live object, and now and then any that ever lived.
    fn pick(&self, index: Index) -> Id {
        let live = self.model.0.keys().copied();
        *index.get(&Vec::from_iter(
            live.chain([index.index(self.handles.len())]),
        ))
    }

    fn compare(&mut self) {
        agree(&self.graph, &self.model, &self.handles);
        let steps = (self.graph.undo_names().len(), self.graph.redo_names().len());
        assert_eq!(steps, (self.undo.len(), self.redo.len()));
        let named = self.revisions.entry(self.graph.revision());
        assert!(*named.or_insert_with(|| self.model.clone()) == self.model);
        self.mirrors[0].catch_up(&self.graph);
    }
}

fn agree(graph: &Graph, model: &Model, handles: &[AnyHandle]) {
    graph.validate().unwrap();
    assert_eq!(
        graph.objects(),
        Vec::from_iter(model.0.keys().map(|&id| handles[id]))
    );
    for (&id, object) in &model.0 {
        let handle = handles[id];
        let links = object.lists.iter().flatten().map(|&(kind, target)| Link {
            kind,
            target: target.map(|id| handles[id]),
        });
        assert!(graph.links(handle).unwrap().map(|slot| slot.1).eq(links));
        assert_eq!(graph.is_pinned(handle), Ok(object.pinned));
        let data = classes::data(graph, handle);
        let friend = handles.iter().position(|&known| Some(known) == data.friend);
        assert_eq!((data.value, friend), (object.value, object.friend));
        assert_eq!(classes::total(graph, handle), model.total(id));
    }
}
