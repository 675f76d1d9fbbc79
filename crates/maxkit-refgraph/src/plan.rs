//! The links of one save: those of the graph, overlaid with what was specified.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt;

use crate::error::GraphError;
use crate::handle::{AnyHandle, FIRST_TEMPORARY_SERIAL, NodeId};
use crate::ids::Release;
use crate::link::{LinkKind, RawLink, Slot, SlotList};
use crate::topology::{Entry, Topology};

/// Temporary objects take the node ids that follow the graph's.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) release: Option<Release>,
    pub(crate) settings: Vec<Box<dyn Any + Send + Sync>>,
    pub(crate) temporary_slots: Vec<[Vec<RawLink>; 2]>,
    pub(crate) specs: BTreeMap<NodeId, Spec>,
    /// What the specs come to. `None` until they are applied, and after any change to them.
    pub(crate) outcome: Option<Outcome>,
}

/// What was specified for one object.
#[derive(Default)]
pub(crate) struct Spec {
    pub(crate) operations: Vec<Operation>,
    pub(crate) replacement: Option<Replacement>,
    pub(crate) version: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) slots: BTreeMap<NodeId, [Vec<RawLink>; 2]>,
    /// Each replaced object, with the end of its chain of replacements.
    pub(crate) replacements: BTreeMap<NodeId, Option<NodeId>>,
}

/// What a save writes in an object's place, wherever it is referred to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Replacement {
    /// Another object: one of the graph, or a temporary one.
    Object(AnyHandle),
    /// Nothing: links to the object are saved as null.
    Null,
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add(Slot, Option<AnyHandle>),
    Append(SlotList, Option<AnyHandle>),
    Replace(Slot, Option<AnyHandle>),
    Remove(Slot),
}

/// One list of an object's slots, before replacements.
#[derive(Clone, Copy)]
enum Slots<'a> {
    Live(&'a [Entry]),
    Planned(&'a [RawLink]),
}

impl Plan {
    pub(crate) fn spec_mut(&mut self, node: NodeId) -> &mut Spec {
        self.outcome = None;
        self.specs.entry(node).or_default()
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
            Some(index) => AnyHandle {
                serial: FIRST_TEMPORARY_SERIAL + index as u64,
                node,
            },
            None => topology.handle(node),
        }
    }

    pub(crate) fn resolve(
        &self,
        topology: &Topology,
        object: AnyHandle,
    ) -> Result<NodeId, GraphError> {
        let temporary =
            (topology.place_count()..self.place_count(topology)).contains(&object.node.index());
        if temporary && Self::handle(topology, object.node) == object {
            return Ok(object.node);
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
    ) -> impl ExactSizeIterator<Item = RawLink> + use<'a> {
        let slots = self.slots(topology, node, list);
        (0..slots.len()).map(move |index| self.replaced(slots.get(index)))
    }

    pub(crate) fn link(
        &self,
        topology: &Topology,
        node: NodeId,
        slot: Slot,
    ) -> Result<RawLink, GraphError> {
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
    fn replaced(&self, link: RawLink) -> RawLink {
        RawLink {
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
        let temporary =
            || Self::temporary_index(topology, node).map(|index| &self.temporary_slots[index]);
        match applied.or_else(temporary) {
            Some(lists) => Slots::Planned(&lists[list as usize]),
            None => Slots::Live(topology.entries(node, list)),
        }
    }

    /// Applies one of an object's operations to its lists.
    pub(crate) fn apply(
        &self,
        topology: &Topology,
        node: NodeId,
        operation: Operation,
        lists: &mut [Vec<RawLink>; 2],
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
        let link = RawLink {
            kind,
            target: target
                .map(|target| self.resolve(topology, target))
                .transpose()?,
        };
        let (slots, index) = (&mut lists[slot.list() as usize], slot.index());
        let len = slots.len();
        match operation {
            Operation::Add(..) | Operation::Append(..) if index <= len => slots.insert(index, link),
            Operation::Replace(..) if index < len => slots[index] = link,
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
            Self::Planned(links) => links.len(),
        }
    }

    #[inline]
    fn get(self, index: usize) -> RawLink {
        match self {
            Self::Live(entries) => RawLink {
                kind: entries[index].kind,
                target: entries[index].target,
            },
            Self::Planned(links) => links[index],
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Add(slot, _) => write!(f, "add {slot}"),
            Self::Append(..) => f.write_str("append a slot"),
            Self::Replace(slot, _) => write!(f, "replace {slot}"),
            Self::Remove(slot) => write!(f, "remove {slot}"),
        }
    }
}
