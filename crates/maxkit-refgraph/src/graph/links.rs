//! Editing slots.

use std::ops::RangeInclusive;

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::journal::Record;
use crate::link::{Link, LinkKind, Slot, SlotList};
use crate::message::{Message, Parts};
use crate::model::Graph;
use crate::topology::EntryId;

/// # Editing links
///
/// A slot that its class has [limited](crate::SlotInfo) refuses other targets. Each edit tells the maker and its dependents. A target that loses its last strong link is
/// deleted unless it is [pinned](Self::pin), so to move an object, link it to its new owner first.
impl Graph {
    /// Points a slot at a target. The slot keeps its kind.
    ///
    /// # Errors
    /// If a handle is stale, the slot is out of range, or the link would close a cycle.
    #[doc(alias = "ReplaceReference")]
    pub fn replace_reference(
        &mut self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
        target: impl Into<AnyHandle>,
    ) -> Result<(), GraphError> {
        let maker = self.topology.resolve(maker.into())?;
        let entry = self.topology.entry_id(maker, slot)?;
        let target = self.admit(maker, slot, self.topology[entry].kind, target.into())?;
        let released = self.retarget(entry, Some(target), Message::SlotChanged);
        self.release(released);
        self.finish("Set link");
        Ok(())
    }

    /// Makes a slot null. Other slots keep their numbers.
    ///
    /// # Errors
    /// If the handle is stale or the slot is out of range.
    #[doc(alias = "DeleteReference")]
    pub fn clear_reference(
        &mut self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
    ) -> Result<(), GraphError> {
        let entry = self
            .topology
            .entry_id(self.topology.resolve(maker.into())?, slot)?;
        let released = self.retarget(entry, None, Message::SlotChanged);
        self.release(released);
        self.finish("Clear link");
        Ok(())
    }

    /// Adds a slot at the end of the list for the link's kind.
    ///
    /// # Errors
    /// If a handle is stale, or the link would close a cycle.
    pub fn push_slot(
        &mut self,
        maker: impl Into<AnyHandle>,
        link: Link,
    ) -> Result<Slot, GraphError> {
        let maker = self.topology.resolve(maker.into())?;
        let index = *self.places_for(maker, link.kind).end();
        self.insert_checked(maker, index, link)
    }

    /// Inserts a slot into the list for the link's kind. Later slots move up by one.
    ///
    /// # Errors
    /// If a handle is stale, the index is past the list's length, or the link would close a cycle.
    pub fn insert_slot(
        &mut self,
        maker: impl Into<AnyHandle>,
        index: usize,
        link: Link,
    ) -> Result<(), GraphError> {
        let object = maker.into();
        let maker = self.topology.resolve(object)?;
        let slot = link.kind.list().slot(index);
        let places = self.places_for(maker, link.kind);
        let len = *places.end();
        if !places.contains(&index) {
            return Err(GraphError::SlotOutOfRange { object, slot, len });
        }
        if index < len {
            let source = |new: usize| (new != index).then(|| new - usize::from(new > index));
            self.check_renumbering(maker, slot.list(), source)?;
        }
        self.insert_checked(maker, index, link).map(drop)
    }

    /// Inserts a slot at an index that is known to be allowed.
    #[inline(always)]
    fn insert_checked(
        &mut self,
        maker: NodeId,
        index: usize,
        link: Link,
    ) -> Result<Slot, GraphError> {
        let slot = link.kind.list().slot(index);
        let target = match link.target {
            Some(target) => Some(self.admit(maker, slot, link.kind, target)?),
            None => None,
        };
        self.insert_link(maker, index, link.kind, target);
        self.finish("Insert slot");
        Ok(slot)
    }

    /// Removes a slot. Later slots move down by one.
    ///
    /// # Errors
    /// If the handle is stale or the slot is out of range.
    pub fn remove_slot(
        &mut self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
    ) -> Result<(), GraphError> {
        let maker = self.topology.resolve(maker.into())?;
        let entry = self.topology.entry_id(maker, slot)?;
        let source = |new: usize| Some(new + usize::from(new >= slot.index()));
        self.check_renumbering(maker, slot.list(), source)?;
        let released = self.retarget(entry, None, Message::SlotChanged);
        self.remove_null_slot(maker, slot);
        self.release(released);
        self.finish("Remove slot");
        Ok(())
    }

    /// Points every link to `from`, of any kind, at `to` instead.
    ///
    /// To put `to` between `from` and its makers, pin `from`, transfer, link `to` to it, and unpin.
    ///
    /// # Errors
    /// If a handle is stale, or `to` depends on `from`, so that a link would close a cycle.
    #[doc(alias = "TransferReferences")]
    pub fn transfer_references(
        &mut self,
        from: impl Into<AnyHandle>,
        to: impl Into<AnyHandle>,
    ) -> Result<(), GraphError> {
        let from = self.topology.resolve(from.into())?;
        let to = self.topology.resolve(to.into())?;
        if from == to {
            return Ok(());
        }
        if let Some(mut path) = self.topology.path(to, from) {
            path.pop();
            path.insert(0, path[path.len() - 1]);
            return Err(GraphError::Cycle(path));
        }
        for id in self.topology.dependents(from) {
            let entry = &self.topology[id];
            self.check_target(entry.maker, self.topology.slot_of(id), entry.kind, to)?;
        }
        let released = self.retarget_all(from, Some(to), Message::SlotChanged);
        self.release(released);
        self.finish("Transfer links");
        Ok(())
    }

    /// Where a new slot of this kind may go: attachments stay behind the maker's own slots.
    #[inline]
    fn places_for(&self, maker: NodeId, kind: LinkKind) -> RangeInclusive<usize> {
        let own = self.own_slot_count(maker, kind.list());
        match kind {
            LinkKind::Attached => own..=self.topology.entries(maker, kind.list()).len(),
            _ => 0..=own,
        }
    }

    /// Checks that `maker` may link to `target`, and ranks them for it.
    #[inline]
    pub(crate) fn admit(
        &mut self,
        maker: NodeId,
        slot: Slot,
        kind: LinkKind,
        target: AnyHandle,
    ) -> Result<NodeId, GraphError> {
        let node = self.topology.resolve(target)?;
        self.check_target(maker, slot, kind, node)?;
        if slot.list() == SlotList::Direct && !self.topology.rank_above(maker, node) {
            self.test_for_loop(self.topology.handle(maker), target)?;
        }
        Ok(node)
    }

    /// Inserts a slot whose target has been admitted.
    #[inline(always)]
    pub(super) fn insert_link(
        &mut self,
        maker: NodeId,
        index: usize,
        kind: LinkKind,
        target: Option<NodeId>,
    ) {
        let (topology, slot) = (&mut *self.topology, kind.list().slot(index));
        let entry = topology.insert_slot(maker, index, kind);
        self.journal
            .record(Record::NullSlotInserted { maker, slot });
        if let Some(target) = target {
            topology.attach(entry, target);
            self.journal.record(Record::Retargeted {
                maker,
                slot,
                old: None,
                cleared: Message::SlotChanged,
            });
        }
        self.announce(maker, Message::SlotChanged, Some(slot), Parts::ALL);
    }

    pub(super) fn remove_null_slot(&mut self, maker: NodeId, slot: Slot) -> LinkKind {
        let kind = self.topology.remove_slot(maker, slot);
        self.journal
            .record(Record::NullSlotRemoved { maker, slot, kind });
        self.announce(maker, Message::SlotChanged, Some(slot), Parts::ALL);
        kind
    }

    /// Points a slot at an admitted target. Returns the old target if the link was strong.
    pub(crate) fn retarget(
        &mut self,
        entry: EntryId,
        target: Option<NodeId>,
        cleared: Message,
    ) -> Option<NodeId> {
        if self.topology[entry].target == target {
            return None;
        }
        let (maker, slot) = (self.topology[entry].maker, self.topology.slot_of(entry));
        let old = self.set_and_announce(entry, target, cleared);
        self.journal.record(Record::Retargeted {
            maker,
            slot,
            old,
            cleared,
        });
        old.filter(|_| self.topology[entry].kind.is_strong())
    }

    /// Retargets every link to `from`. Returns `from` if one of them was strong.
    pub(super) fn retarget_all(
        &mut self,
        from: NodeId,
        to: Option<NodeId>,
        cleared: Message,
    ) -> Option<NodeId> {
        let mut released = None;
        loop {
            let Some(entry) = self.topology.dependents(from).next() else {
                return released;
            };
            released = self.retarget(entry, to, cleared).or(released);
        }
    }

    pub(super) fn set_and_announce(
        &mut self,
        entry: EntryId,
        target: Option<NodeId>,
        cleared: Message,
    ) -> Option<NodeId> {
        let message = if target.is_some() {
            Message::SlotChanged
        } else {
            cleared
        };
        self.announce(
            self.topology[entry].maker,
            message,
            Some(self.topology.slot_of(entry)),
            Parts::ALL,
        );
        self.topology.set_target(entry, target)
    }
}
