//! The end of an object's life.

use crate::error::GraphError;
use crate::feed::Event;
use crate::handle::{AnyHandle, NodeId};
use crate::journal::{Record, Run};
use crate::link::SlotList;
use crate::message::Message;
use crate::model::Graph;
use crate::topology::Life;

/// # Deleting and pinning
impl Graph {
    /// Deletes an object, even a pinned one, and in turn all that only it kept alive.
    ///
    /// Slots that pointed at a deleted object become null, and their makers are told.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "DeleteMe")]
    pub fn remove(&mut self, object: impl Into<AnyHandle>) -> Result<(), GraphError> {
        self.delete(self.topology.resolve(object.into())?);
        self.finish("Remove object");
        Ok(())
    }

    /// Deletes all objects that no pinned object keeps alive, and returns how many.
    pub fn collect_garbage(&mut self) -> usize {
        let before = self.topology.live_count();
        for node in self.topology.live_nodes() {
            self.release(Some(node));
        }
        self.finish("Collect garbage");
        before - self.topology.live_count()
    }

    /// Keeps an object alive without a strong link. Pins are undone and saved, but not cloned.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn pin(&mut self, object: impl Into<AnyHandle>) -> Result<(), GraphError> {
        self.set_pinned(object.into(), true)
    }

    /// Takes a pin away. An object without strong links then stays as if it had just been added.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn unpin(&mut self, object: impl Into<AnyHandle>) -> Result<(), GraphError> {
        self.set_pinned(object.into(), false)
    }

    /// Whether the object is pinned.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn is_pinned(&self, object: impl Into<AnyHandle>) -> Result<bool, GraphError> {
        Ok(self.topology[self.topology.resolve(object.into())?].pinned)
    }

    fn set_pinned(&mut self, object: AnyHandle, pinned: bool) -> Result<(), GraphError> {
        let node = self.topology.resolve(object)?;
        if std::mem::replace(&mut self.topology[node].pinned, pinned) != pinned {
            self.journal.record(Record::PinToggled(node));
            self.publish(node, Event::PinToggled);
            self.finish(if pinned { "Pin object" } else { "Unpin object" });
        }
        Ok(())
    }

    /// Deletes an object that lost a strong link, if nothing else keeps it.
    pub(crate) fn release(&mut self, released: Option<NodeId>) {
        if let Some(node) = released.filter(|&node| self.is_garbage(node)) {
            self.delete(node);
        }
    }

    fn is_garbage(&self, node: NodeId) -> bool {
        let node = &self.topology[node];
        node.life() == Life::Live && !node.pinned && !node.is_owned()
    }

    fn delete(&mut self, first: NodeId) {
        let mut released = Vec::new();
        let mut next = Some(first);
        while let Some(node) = next {
            self.retarget_all(node, None, Message::TargetDeleted);
            let slots = self.topology.entries(node, SlotList::Direct).iter();
            released.extend(
                slots
                    .filter(|entry| entry.kind.is_strong())
                    .filter_map(|entry| entry.target),
            );
            self.bury(node);
            self.journal.record(Record::Buried(Run::of(node)));
            if !self.journal.is_recording() {
                self.free(node);
            }
            next = std::iter::from_fn(|| released.pop()).find(|&target| self.is_garbage(target));
        }
    }

    pub(super) fn bury(&mut self, node: NodeId) {
        self.topology.bury(node);
        self.publish(node, Event::Removed);
    }

    pub(super) fn free(&mut self, node: NodeId) {
        self.topology.free(node);
        self.data[node.index()] = None;
    }
}
