//! The links of one save: those of the graph, overlaid with what was specified.

use std::any::Any;
use std::collections::BTreeMap;

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::ids::Release;
use crate::link::{LinkKind, RawLink, Slot, SlotList};
use crate::naming::FIRST_TEMPORARY_SERIAL;
use crate::spec::{Author, Operation, Requests, Spec};
use crate::topology::{Entry, Topology};

/// Temporary objects take the node ids that follow the graph's.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) release: Option<Release>,
    pub(crate) settings: Vec<Box<dyn Any + Send + Sync>>,
    pub(crate) temporary_slots: Vec<[Vec<RawLink>; 2]>,
    pub(crate) specs: BTreeMap<NodeId, Spec>,
    /// Who has the manager that is lent out.
    pub(crate) author: Author,
    /// What the specs come to. `None` until they are applied, and after any change to them.
    pub(crate) outcome: Option<Outcome>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) slots: BTreeMap<NodeId, [Vec<SavedLink>; 2]>,
    /// Each replaced object, with the end of its chain of replacements.
    pub(crate) replacements: BTreeMap<NodeId, Option<NodeId>>,
    /// By node: whether the file holds it. Empty if that is just the graph's objects.
    pub(crate) held: Vec<bool>,
}

/// A slot as the file has it.
#[derive(Clone, Copy)]
pub(crate) struct SavedLink {
    pub(crate) kind: LinkKind,
    pub(crate) target: Option<NodeId>,
    /// Takes its target into the file, which a supplied target is whatever the kind.
    pub(crate) persists: bool,
}

/// One list of an object's slots, before replacements.
#[derive(Clone, Copy)]
enum Slots<'a> {
    Live(&'a [Entry]),
    Temporary(&'a [RawLink]),
    Planned(&'a [SavedLink]),
}

impl Plan {
    /// The present author's requests for an object.
    pub(crate) fn requests_mut(&mut self, node: NodeId) -> &mut Requests {
        self.outcome = None;
        self.specs.entry(node).or_default().by(self.author)
    }

    pub(crate) fn place_count(&self, topology: &Topology) -> usize {
        topology.place_count() + self.temporary_slots.len()
    }

    #[inline]
    pub(crate) fn temporary_index(topology: &Topology, node: NodeId) -> Option<usize> {
        node.index().checked_sub(topology.place_count())
    }

    pub(crate) fn handle(topology: &Topology, node: NodeId) -> AnyHandle {
        match Self::temporary_index(topology, node) {
            Some(index) => {
                AnyHandle::new(FIRST_TEMPORARY_SERIAL + index as u64, node, topology.mark)
            }
            None => topology.handle(node),
        }
    }

    pub(crate) fn resolve(
        &self,
        topology: &Topology,
        object: AnyHandle,
    ) -> Result<NodeId, GraphError> {
        let node = topology.node(object);
        let temporary =
            (topology.place_count()..self.place_count(topology)).contains(&node.index());
        if temporary && Self::handle(topology, node) == object {
            return Ok(node);
        }
        topology.resolve(object)
    }

    /// The object that is saved in this one's place: itself, another, or none.
    #[inline]
    pub(crate) fn saved_for(&self, node: NodeId) -> Option<NodeId> {
        let replacement = self
            .outcome
            .as_ref()
            .and_then(|outcome| outcome.replacements.get(&node));
        replacement.copied().unwrap_or(Some(node))
    }

    /// The slots as they are saved if the specs have been applied, and otherwise as they are.
    #[inline]
    pub(crate) fn links<'a>(
        &'a self,
        topology: &'a Topology,
        node: NodeId,
        list: SlotList,
    ) -> impl ExactSizeIterator<Item = SavedLink> + use<'a> {
        let slots = self.slots(topology, node, list);
        (0..slots.len()).map(move |index| self.replaced(slots.get(index)))
    }

    pub(crate) fn link(
        &self,
        topology: &Topology,
        node: NodeId,
        slot: Slot,
    ) -> Result<SavedLink, GraphError> {
        let slots = self.slots(topology, node, slot.list());
        if slot.index() >= slots.len() {
            return Err(GraphError::SlotOutOfRange {
                object: Self::handle(topology, node),
                slot,
                len: slots.len(),
            });
        }
        Ok(self.replaced(slots.get(slot.index())))
    }

    #[inline]
    fn replaced(&self, link: SavedLink) -> SavedLink {
        SavedLink {
            target: link.target.and_then(|target| self.saved_for(target)),
            ..link
        }
    }

    #[inline]
    fn slots<'a>(&'a self, topology: &'a Topology, node: NodeId, list: SlotList) -> Slots<'a> {
        let applied = self
            .outcome
            .as_ref()
            .and_then(|outcome| outcome.slots.get(&node));
        match (applied, Self::temporary_index(topology, node)) {
            (Some(lists), _) => Slots::Planned(&lists[list as usize]),
            (None, Some(index)) => Slots::Temporary(&self.temporary_slots[index][list as usize]),
            (None, None) => Slots::Live(topology.entries(node, list)),
        }
    }

    /// Applies one of an object's operations to its lists.
    pub(crate) fn apply(
        &self,
        topology: &Topology,
        node: NodeId,
        operation: Operation,
        lists: &mut [Vec<SavedLink>; 2],
    ) -> Result<(), GraphError> {
        let (slot, target) = match operation {
            Operation::Add(slot, target) | Operation::Replace(slot, target) => (slot, target),
            Operation::Append(list, target) => (list.slot(lists[list as usize].len()), target),
            Operation::Remove(slot) => (slot, None),
        };
        let kind = match slot.list() {
            SlotList::Direct => LinkKind::Strong,
            SlotList::Indirect => LinkKind::PersistentIndirect,
        };
        let link = SavedLink {
            kind,
            persists: true,
            target: target
                .map(|target| self.resolve(topology, target))
                .transpose()?,
        };
        let (slots, index) = (&mut lists[slot.list() as usize], slot.index());
        let len = slots.len();
        match operation {
            Operation::Add(..) | Operation::Append(..) if index <= len => slots.insert(index, link),
            Operation::Replace(..) if index < len => {
                slots[index] = SavedLink {
                    kind: slots[index].kind,
                    ..link
                }
            }
            Operation::Remove(_) if index < len => _ = slots.remove(index),
            _ => {
                return Err(GraphError::SlotOutOfRange {
                    object: Self::handle(topology, node),
                    slot,
                    len,
                });
            }
        }
        Ok(())
    }
}

impl Slots<'_> {
    #[inline]
    fn len(self) -> usize {
        match self {
            Self::Live(entries) => entries.len(),
            Self::Temporary(links) => links.len(),
            Self::Planned(links) => links.len(),
        }
    }

    #[inline]
    fn get(self, index: usize) -> SavedLink {
        match self {
            Self::Live(entries) => SavedLink::from(&entries[index]),
            Self::Temporary(links) => SavedLink::new(links[index].kind, links[index].target),
            Self::Planned(links) => links[index],
        }
    }
}

impl From<&Entry> for SavedLink {
    #[inline]
    fn from(entry: &Entry) -> Self {
        Self::new(entry.kind, entry.target)
    }
}

impl SavedLink {
    #[inline]
    fn new(kind: LinkKind, target: Option<NodeId>) -> Self {
        Self {
            kind,
            target,
            persists: kind.is_persistent(),
        }
    }
}
