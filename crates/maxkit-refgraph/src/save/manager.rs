//! The methods of [`ReferenceSaveManager`].

use std::any::Any;
use std::fmt;

use crate::error::GraphError;
use crate::handle::{AnyHandle, Handle, NodeId};
use crate::ids::Release;
use crate::link::{Link, RawLink, Slot, SlotList};
use crate::model::{AnyObject, Class, Graph, ReferenceSaveManager};
use crate::plan::{Plan, SavedLink};
use crate::spec::{Operation, Replacement, Requests};

impl<'a> ReferenceSaveManager<'a> {
    /// The graph that is being saved.
    pub fn graph(&self) -> &'a Graph {
        self.graph
    }

    /// The object whose manager this is.
    pub fn object(&self) -> AnyHandle {
        Plan::handle(&self.graph.topology, self.node)
    }

    /// The [release](crate::SaveScope::for_release) that the file is meant for, if one was named.
    #[doc(alias = "GetSavingVersion")]
    pub fn release(&self) -> Option<Release> {
        self.plan.release
    }

    /// The [setting](crate::SaveScope::with_setting) of this type that the save was given, if any.
    pub fn setting<T: Any>(&self) -> Option<&T> {
        self.plan
            .settings
            .iter()
            .rev()
            .find_map(|setting| setting.downcast_ref())
    }

    /// Makes an object that exists for this save only, with exactly these slots.
    ///
    /// It is saved if something that is saved leads to it, and is asked to specify its own save
    /// references like any other. Its handle means something only to this save.
    ///
    /// # Errors
    /// If a link's target is stale.
    pub fn add_temporary<T: Class>(
        &mut self,
        object: T,
        links: impl IntoIterator<Item = Link>,
    ) -> Result<Handle<T>, GraphError> {
        let added = self.add_temporary_any(AnyObject::new(object), links);
        added.map(AnyHandle::typed)
    }

    /// As [`add_temporary`](Self::add_temporary), for an object whose type is not known.
    ///
    /// # Errors
    /// If a link's target is stale.
    pub fn add_temporary_any(
        &mut self,
        object: AnyObject,
        links: impl IntoIterator<Item = Link>,
    ) -> Result<AnyHandle, GraphError> {
        let topology = &self.graph.topology;
        let mut lists: [Vec<RawLink>; 2] = Default::default();
        for Link { kind, target } in links {
            let target = target
                .map(|target| self.plan.resolve(topology, target))
                .transpose()?;
            lists[kind.list() as usize].push(RawLink { kind, target });
        }
        let node = NodeId::new(self.plan.place_count(topology));
        self.plan.temporary_slots.push(lists);
        self.plan.outcome = None;
        self.temporaries.push(object.0.into());
        Ok(Plan::handle(topology, node))
    }

    /// Queues the insertion of a slot. Later slots move up by one.
    #[doc(alias = "AddReferenceSlot", alias = "AddIndirectReferenceSlot")]
    pub fn add_reference_slot(&mut self, slot: Slot, target: Option<AnyHandle>) {
        self.queue(Operation::Add(slot, target));
    }

    /// Queues the insertion of a slot at the end of a list, however long that is by then.
    pub fn push_reference_slot(&mut self, list: SlotList, target: Option<AnyHandle>) {
        self.queue(Operation::Append(list, target));
    }

    /// Queues another target for a slot. The slot keeps its kind, and the target is saved even if
    /// that kind does not persist.
    #[doc(alias = "ReplaceReferenceSlot", alias = "ReplaceIndirectReferenceSlot")]
    pub fn replace_reference_slot(&mut self, slot: Slot, target: Option<AnyHandle>) {
        self.queue(Operation::Replace(slot, target));
    }

    /// Queues the removal of a slot. Later slots move down by one.
    #[doc(alias = "RemoveReferenceSlot", alias = "RemoveIndirectReferenceSlot")]
    pub fn remove_reference_slot(&mut self, slot: Slot) {
        self.queue(Operation::Remove(slot));
    }

    /// Names what is saved in this object's place. The last call wins, and the object's own slot
    /// operations are then ignored.
    ///
    /// A replacement takes over the object's pin and, if temporary, its place in the order.
    #[doc(alias = "SetReplacementReferenceTarget")]
    pub fn set_replacement(&mut self, replacement: Replacement) {
        self.plan.requests_mut(self.node).replacement = Some(replacement);
    }

    /// The replacement that was named, or `None` if the object is saved itself.
    #[doc(
        alias = "ReplacementReferenceTargetSpecified",
        alias = "GetReplacementReferenceTarget"
    )]
    pub fn replacement(&self) -> Option<Replacement> {
        self.plan.specs.get(&self.node)?.replacement()
    }

    /// Stores the object as an earlier version of its class, which [`Class::save`] must then
    /// [write](crate::ChunkWriter::version).
    pub fn set_class_version(&mut self, version: u32) {
        self.plan.requests_mut(self.node).version = Some(version);
    }

    /// Forgets the object's queued operations, replacement and version.
    #[doc(alias = "Clear")]
    pub fn clear(&mut self) {
        *self.plan.requests_mut(self.node) = Requests {
            clears: true,
            ..Requests::default()
        };
    }

    /// Whether the save has been prepared, and nothing has been specified since.
    #[doc(alias = "ReadyForSave")]
    pub fn ready_for_save(&self) -> bool {
        self.plan.outcome.is_some()
    }

    /// The length of one of the object's lists of slots.
    #[doc(alias = "NumRefs", alias = "NumIndirectRefs")]
    pub fn slot_count(&self, list: SlotList) -> usize {
        self.plan.links(&self.graph.topology, self.node, list).len()
    }

    /// A slot's target, after replacements, and its kind: whether it is strong, whether it persists.
    ///
    /// # Errors
    /// If the slot is out of range.
    #[doc(alias = "GetReference", alias = "GetIndirectReference")]
    pub fn link(&self, slot: Slot) -> Result<Link, GraphError> {
        let topology = &self.graph.topology;
        let SavedLink { kind, target, .. } = self.plan.link(topology, self.node, slot)?;
        Ok(Link {
            kind,
            target: target.map(|target| Plan::handle(topology, target)),
        })
    }

    /// A slot's target, or `None` if it is null or the link does not persist.
    ///
    /// # Errors
    /// If the slot is out of range.
    pub fn persistent_reference(&self, slot: Slot) -> Result<Option<AnyHandle>, GraphError> {
        let persists = self
            .plan
            .link(&self.graph.topology, self.node, slot)?
            .persists;
        Ok(self.link(slot)?.target.filter(|_| persists))
    }

    fn queue(&mut self, operation: Operation) {
        self.plan.requests_mut(self.node).operations.push(operation);
    }
}

impl fmt::Debug for ReferenceSaveManager<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReferenceSaveManager")
            .field("object", &self.object())
            .finish_non_exhaustive()
    }
}
