//! Asking classes to specify their save references.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::handle::NodeId;
use crate::model::{Graph, ReferenceSaveManager};
use crate::payload::PayloadError;
use crate::plan::Plan;
use crate::spec::{Author, Requests};

/// Which objects have been asked, and which of them failed.
#[derive(Default)]
pub(super) struct Answers {
    /// By node. It is empty until the save is first prepared.
    states: Vec<State>,
    /// A failure counts only if its object turns out to be in the file.
    failures: BTreeMap<NodeId, PayloadError>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unasked,
    Answered,
    Outdated,
}

impl Answers {
    pub(super) fn has_begun(&self) -> bool {
        !self.states.is_empty()
    }

    pub(super) fn has_failures(&self) -> bool {
        !self.failures.is_empty()
    }

    #[inline(always)]
    pub(super) fn is_due(&self, node: NodeId) -> bool {
        self.state(node) != State::Answered
    }

    /// The place of the caller's next requests for this object.
    pub(super) fn caller(&self, node: NodeId) -> Author {
        match self.state(node) {
            State::Unasked => Author::CallerBeforeClass,
            State::Answered | State::Outdated => Author::CallerAfterClass,
        }
    }

    /// Has every class asked again, since what it was told of the save has changed.
    pub(super) fn outdate(&mut self) {
        self.failures.clear();
        for state in &mut self.states {
            if *state == State::Answered {
                *state = State::Outdated;
            }
        }
    }

    /// Takes the object's failure, so that another attempt asks it again.
    pub(super) fn take_failure(&mut self, node: NodeId) -> Option<PayloadError> {
        let failure = self.failures.remove(&node)?;
        self.states[node.index()] = State::Outdated;
        Some(failure)
    }

    /// Asks the class of the manager's object.
    #[inline(always)]
    pub(super) fn ask(&mut self, manager: ReferenceSaveManager<'_>) {
        self.ask_with(manager, specify);
    }

    /// Asks an object that is not known to be in the file, and so may not even panic the save.
    pub(super) fn ask_outsider(&mut self, manager: ReferenceSaveManager<'_>) {
        self.ask_with(manager, |manager| {
            catch_unwind(AssertUnwindSafe(|| specify(manager)))
                .unwrap_or_else(|_| Err(PayloadError::new("the class panicked")))
        });
    }

    #[inline(always)]
    fn ask_with(
        &mut self,
        mut manager: ReferenceSaveManager<'_>,
        specify: impl FnOnce(&mut ReferenceSaveManager<'_>) -> Result<(), PayloadError>,
    ) {
        let node = manager.node;
        if self.states.len() <= node.index() {
            let places = manager.plan.place_count(&manager.graph.topology);
            self.states.resize(places, State::Unasked);
        }
        if std::mem::replace(&mut self.states[node.index()], State::Outdated) == State::Outdated {
            forget_answer(manager.plan, node);
        }
        if let Err(failure) = specify(&mut manager) {
            forget_answer(manager.plan, node);
            self.failures.insert(node, failure);
        }
        self.states[node.index()] = State::Answered;
    }

    #[inline(always)]
    fn state(&self, node: NodeId) -> State {
        *self.states.get(node.index()).unwrap_or(&State::Unasked)
    }
}

#[inline(always)]
fn specify(manager: &mut ReferenceSaveManager<'_>) -> Result<(), PayloadError> {
    let graph: &Graph = manager.graph;
    match Plan::temporary_index(&graph.topology, manager.node) {
        Some(index) => manager.temporaries[index].clone().specify(manager),
        None => graph.object_at(manager.node)?.specify(manager),
    }
}

fn forget_answer(plan: &mut Plan, node: NodeId) {
    if let Some(spec) = plan.specs.get_mut(&node) {
        *spec.by(Author::Class) = Requests::default();
    }
}
