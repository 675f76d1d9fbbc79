//! Making clones: find what to copy, copy the data, then link the copies.

use super::dir::{RemapDir, SlotPatch};
use crate::error::GraphError;
use crate::handle::{AnyHandle, HandleLike, NodeId};
use crate::link::{Remap, Slot, SlotList};
use crate::message::{Message, Parts};
use crate::model::Object;
use crate::topology::{Entry, EntryId};
use crate::visit::HandleVisitor;

impl RemapDir<'_> {
    /// The object's clone, made with all that it owns if it has none yet. `None` gives `None`.
    ///
    /// The clones of one call are created in the order of their originals.
    ///
    /// # Errors
    /// If the handle is stale, an entry that is needed names a deleted object, or a typed
    /// handle's object is mapped to another type.
    #[doc(alias = "CloneRef")]
    pub fn clone_ref<H: HandleLike>(&mut self, original: H) -> Result<H, GraphError> {
        let Some(root) = original.target() else {
            return Ok(original);
        };
        if self.mapping.get(root).is_none() {
            self.retype(original, root)?;
            self.clone_from(root)?;
        }
        self.retype(
            original,
            self.mapping.get(root).ok_or(GraphError::Stale(root))?,
        )
    }

    fn clone_from(&mut self, root: AnyHandle) -> Result<(), GraphError> {
        let first = self.mapping.pairs.len();
        let slots = self
            .enter_originals(root)
            .inspect_err(|_| self.mapping.pairs.truncate(first))?;
        self.mapping.pairs[first..].sort_unstable_by_key(|pair| pair.0.serial);
        let entered = first..self.mapping.pairs.len();
        self.graph.reserve(entered.len());
        self.graph.topology.reserve_entries(slots);
        for position in entered.clone() {
            let original = self.mapping.pairs[position].0.node;
            self.mapping.table[original.index()] = position as u32;
            self.mapping.pairs[position].1 = self.copy_data(original)?;
        }
        for position in entered {
            let (original, clone) = self.mapping.pairs[position];
            self.copy_slots(original.node, clone.node)?;
        }
        self.graph.deliver();
        Ok(())
    }

    /// Enters all that must be cloned, each mapped to itself for now. Returns their number of slots.
    fn enter_originals(&mut self, root: AnyHandle) -> Result<usize, GraphError> {
        let topology = &self.graph.topology;
        let first = self.mapping.pairs.len();
        self.mapping.cover(topology.place_count());
        self.mapping.insert(root, root);
        let (mut next, mut slots) = (first, 0);
        while let Some(&(original, _)) = self.mapping.pairs.get(next) {
            next += 1;
            let data = self.graph.object_at(original.node)?;
            for list in SlotList::BOTH {
                let entries = topology.entries(original.node, list);
                slots += entries.len();
                for (index, entry) in entries.iter().enumerate() {
                    let Some(target) = entry.target else { continue };
                    if self.choose(data, list.slot(index), entry)? != Remap::Clone {
                        continue;
                    }
                    let target = topology.handle(target);
                    match self.mapping.get(target) {
                        None => self.mapping.insert(target, target),
                        Some(clone) if clone != target => drop(topology.resolve(clone)?),
                        Some(_) => {}
                    }
                }
            }
        }
        Ok(slots)
    }

    #[inline]
    fn choose(&self, data: &dyn Object, slot: Slot, entry: &Entry) -> Result<Remap, GraphError> {
        let topology = &self.graph.topology;
        if let Some(policy) = &self.policy {
            let link = topology.link(topology.entry_id(entry.maker, slot)?);
            if let Some(choice) = policy(self.graph, topology.handle(entry.maker), slot, link) {
                return Ok(choice);
            }
        }
        Ok(data.remap(slot, entry.kind))
    }

    fn copy_data(&mut self, original: NodeId) -> Result<AnyHandle, GraphError> {
        let mut data = self.graph.object_at(original)?.clone_object();
        let mut has_handles = false;
        data.visit_handles(&mut HandleVisitor(&mut |handle| {
            has_handles = true;
            handle
        }));
        let node = self.graph.create(Some(data));
        let topology = &mut self.graph.topology;
        let clone = topology.handle(node);
        // With its original's rank, a clone is above both the original targets and their clones.
        topology[node].rank = topology[original].rank;
        if topology[original].listens {
            topology[node].listens = true;
            topology.mark_heard(node);
            self.graph.announce(node, Message::Added, None, Parts::ALL);
        }
        if has_handles {
            self.data_patches.push(clone);
        }
        Ok(clone)
    }

    /// These links are part of the clone's birth, so they are not recorded. They close no cycle:
    /// among the new clones they mirror the originals, and nothing older links to those.
    fn copy_slots(&mut self, original: NodeId, clone: NodeId) -> Result<(), GraphError> {
        for list in SlotList::BOTH {
            let len = self.graph.topology.entries(original, list).len();
            self.graph.topology.reserve_slots(clone, list, len);
            for index in 0..len {
                let entry = self.graph.topology.entries(original, list)[index];
                let copy = self.graph.topology.push_slot(clone, entry.kind);
                if let Some(target) = entry.target {
                    let choice =
                        self.choose(self.graph.object_at(original)?, list.slot(index), &entry)?;
                    let target = self.target_for(copy, target, choice);
                    self.graph.topology.set_target(copy, target);
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn target_for(&mut self, copy: EntryId, target: NodeId, choice: Remap) -> Option<NodeId> {
        let topology = &self.graph.topology;
        match choice {
            Remap::Drop => None,
            Remap::Share => Some(target),
            Remap::Clone | Remap::Patch => {
                let original = topology.handle(target);
                let mapped = self
                    .mapping
                    .get(original)
                    .and_then(|clone| topology.resolve(clone).ok());
                if mapped.is_none() {
                    let (maker, slot) = (
                        topology.handle(topology[copy].maker),
                        topology.slot_of(copy),
                    );
                    self.slot_patches.push(SlotPatch {
                        maker,
                        slot,
                        original,
                    });
                }
                mapped.or(Some(target))
            }
        }
    }
}
