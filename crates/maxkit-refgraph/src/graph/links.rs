//! Editing slots.

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::journal::Record;
use crate::link::{Link, Slot, SlotList};
use crate::message::{Message, Parts};
use crate::model::Graph;
use crate::topology::EntryId;

/// # Editing links
///
/// Each edit tells the maker and its dependents. A target that loses its last strong link is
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
        let target = self.admit(maker, slot.list(), target.into())?;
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
        let (maker, list) = (maker.into(), link.kind.list());
        let index = self
            .topology
            .entries(self.topology.resolve(maker)?, list)
            .len();
        self.insert_slot(maker, index, link)?;
        Ok(list.slot(index))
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
        let len = self.topology.entries(maker, slot.list()).len();
        if index > len {
            return Err(GraphError::SlotOutOfRange { object, slot, len });
        }
        let target = link
            .target
            .map(|target| self.admit(maker, slot.list(), target))
            .transpose()?;
        let entry = self.topology.insert_slot(maker, index, link.kind);
        self.journal
            .record(Record::NullSlotInserted { maker, slot });
        self.announce(maker, Message::SlotChanged, Some(slot), Parts::ALL);
        self.retarget(entry, target, Message::SlotChanged);
        self.finish("Insert slot");
        Ok(())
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
        let released = self.retarget(entry, None, Message::SlotChanged);
        let kind = self.topology.remove_slot(maker, slot);
        self.journal
            .record(Record::NullSlotRemoved { maker, slot, kind });
        self.announce(maker, Message::SlotChanged, Some(slot), Parts::ALL);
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
        let released = self.retarget_all(from, Some(to), Message::SlotChanged);
        self.release(released);
        self.finish("Transfer links");
        Ok(())
    }

    /// Checks that `maker` may link to `target`, and ranks them for it.
    #[inline]
    pub(crate) fn admit(
        &mut self,
        maker: NodeId,
        list: SlotList,
        target: AnyHandle,
    ) -> Result<NodeId, GraphError> {
        let node = self.topology.resolve(target)?;
        if list == SlotList::Direct && !self.topology.rank_above(maker, node) {
            self.test_for_loop(self.topology.handle(maker), target)?;
        }
        Ok(node)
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
