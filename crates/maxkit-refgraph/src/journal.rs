//! The record of changes that rollback, undo and redo play backwards.

use std::collections::{HashSet, VecDeque};
use std::ops::Range;

use crate::handle::{AnyHandle, NodeId};
use crate::link::{LinkKind, Slot};
use crate::message::Message;
use crate::revision::{Revision, Revisions};

/// How many undo steps a [`Graph`](crate::Graph) keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UndoLimit {
    /// None. Changes are recorded only inside a transaction, so that it can be rolled back.
    #[default]
    Off,
    /// The latest so many.
    Steps(usize),
    /// All.
    Unlimited,
}

/// The history of a graph whose objects have data `D`.
pub(crate) struct Journal<D> {
    pub(crate) limit: UndoLimit,
    /// The changes that belong to no step yet.
    pub(crate) records: Vec<Record<D>>,
    pub(crate) transactions: Vec<Transaction>,
    pub(crate) undo: VecDeque<Step<D>>,
    pub(crate) redo: Vec<Step<D>>,
    pub(crate) revision: Revision,
    /// The revision before the first of `records`.
    pub(crate) revision_before: Revision,
    revisions: Revisions,
    /// The graph is a copy, so some of its deleted objects are held by the original's history.
    pub(crate) is_fork: bool,
}

/// One change. Reverting it yields the record of the opposite change.
pub(crate) enum Record<D> {
    Born(Run),
    /// The storage of these objects is held until this record is dropped.
    Buried(Run),
    Edited {
        node: NodeId,
        old: D,
    },
    /// `cleared` is what the maker hears when the slot becomes null.
    Retargeted {
        maker: NodeId,
        slot: Slot,
        old: Option<NodeId>,
        cleared: Message,
    },
    NullSlotInserted {
        maker: NodeId,
        slot: Slot,
    },
    NullSlotRemoved {
        maker: NodeId,
        slot: Slot,
        kind: LinkKind,
    },
    PinToggled(NodeId),
}

/// Objects in consecutive places.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    first: NodeId,
    count: usize,
}

pub(crate) struct Step<D> {
    pub(crate) name: String,
    pub(crate) records: Vec<Record<D>>,
    /// The revision that reverting the records leads to.
    pub(crate) revision: Revision,
}

pub(crate) struct Transaction {
    pub(crate) name: String,
    pub(crate) opener: Opener,
    pub(crate) first_record: usize,
    pub(crate) revision_before: Revision,
    /// Objects from this serial on were made inside, so they have no earlier data to keep.
    pub(crate) first_serial: u64,
    pub(crate) snapshots: HashSet<AnyHandle>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Opener {
    Begin,
    Closure,
}

impl<D> Journal<D> {
    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.limit != UndoLimit::Off || !self.transactions.is_empty()
    }

    /// The empty history of a copy of the graph.
    pub(crate) fn fork(&self) -> Self {
        Self {
            revision: self.revision,
            is_fork: true,
            ..Self::default()
        }
    }

    /// Names the state that the next change leads to.
    #[inline]
    fn advance(&mut self) {
        if self.records.is_empty() {
            self.revision_before = self.revision;
        }
        self.revision = self.revisions.take();
    }

    /// Gives new names to the states that redo leads to, which may no longer be what they were.
    pub(crate) fn rename_redone_states(&mut self) {
        for step in &mut self.redo {
            step.revision = self.revisions.take();
        }
    }

    #[inline(always)]
    pub(crate) fn record(&mut self, record: Record<D>) {
        self.advance();
        if self.is_recording() {
            self.records.push(record);
        }
    }

    #[inline]
    pub(crate) fn record_births(&mut self, born: Run) {
        let first_record = self.transactions.last().map_or(0, |open| open.first_record);
        match self.records[first_record..].last_mut() {
            Some(Record::Born(run)) if run.first.index() + run.count == born.first.index() => {
                run.count += born.count;
                self.advance();
            }
            _ => self.record(Record::Born(born)),
        }
    }

    /// Whether the object's data must be copied before an edit: once in each transaction.
    pub(crate) fn wants_snapshot(&self, object: AnyHandle) -> bool {
        match self.transactions.last() {
            Some(open) => object.serial() < open.first_serial && !open.snapshots.contains(&object),
            None => self.is_recording(),
        }
    }

    /// `old` is the object's data, if a copy [is wanted](Self::wants_snapshot).
    #[inline]
    pub(crate) fn record_edit(&mut self, object: AnyHandle, node: NodeId, old: Option<D>) {
        self.advance();
        let Some(old) = old else { return };
        self.records.push(Record::Edited { node, old });
        if let Some(open) = self.transactions.last_mut() {
            open.snapshots.insert(object);
        }
    }

    /// Gives a closed transaction's copies to the one around it, which keeps those it lacks.
    pub(crate) fn hand_over(&mut self, inner: &Transaction, handle: impl Fn(NodeId) -> AnyHandle) {
        if let Some(outer) = self.transactions.last_mut()
            && !inner.snapshots.is_empty()
        {
            let is_spare = |record: &mut Record<D>| {
                let Record::Edited { node, .. } = *record else {
                    return false;
                };
                let object = handle(node);
                object.serial() >= outer.first_serial || !outer.snapshots.insert(object)
            };
            let spare = self.records.extract_if(inner.first_record.., is_spare);
            spare.for_each(drop);
        }
    }

    /// The nodes whose storage the records hold.
    pub(crate) fn buried(&self) -> impl Iterator<Item = NodeId> {
        let steps = self.undo.iter().chain(&self.redo);
        let records = steps.flat_map(|step| &step.records).chain(&self.records);
        records.flat_map(Record::buried)
    }
}

impl<D> Default for Journal<D> {
    fn default() -> Self {
        let mut revisions = Revisions::default();
        let revision = revisions.take();
        Self {
            revision,
            revision_before: revision,
            revisions,
            is_fork: false,
            limit: UndoLimit::Off,
            records: Vec::new(),
            transactions: Vec::new(),
            undo: VecDeque::new(),
            redo: Vec::new(),
        }
    }
}

impl<D> Record<D> {
    /// The slot that changed, with its maker.
    pub(crate) fn slot(&self) -> Option<(NodeId, Slot)> {
        match *self {
            Self::Retargeted { maker, slot, .. }
            | Self::NullSlotInserted { maker, slot }
            | Self::NullSlotRemoved { maker, slot, .. } => Some((maker, slot)),
            _ => None,
        }
    }

    pub(crate) fn born(&self) -> impl Iterator<Item = NodeId> + use<D> {
        let run = match *self {
            Self::Born(run) => Some(run),
            _ => None,
        };
        run.into_iter().flat_map(Run::nodes)
    }

    pub(crate) fn buried(&self) -> impl Iterator<Item = NodeId> + use<D> {
        let run = if let Self::Buried(run) = self {
            Some(*run)
        } else {
            None
        };
        run.into_iter().flat_map(Run::nodes)
    }
}

impl Run {
    pub(crate) fn of(node: NodeId) -> Self {
        Self {
            first: node,
            count: 1,
        }
    }

    /// `None` if there are no places.
    pub(crate) fn over(places: Range<usize>) -> Option<Self> {
        (!places.is_empty()).then(|| Self {
            first: NodeId::new(places.start),
            count: places.len(),
        })
    }

    pub(crate) fn nodes(self) -> impl Iterator<Item = NodeId> {
        (self.first.index()..self.first.index() + self.count).map(NodeId::new)
    }
}
