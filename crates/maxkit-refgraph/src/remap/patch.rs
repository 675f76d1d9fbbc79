//! Pointing links and handles at clones that were made after them.

use super::dir::{RemapDir, SlotPatch};
use crate::error::GraphError;
use crate::handle::AnyHandle;
use crate::link::Slot;
use crate::message::{Message, Parts};
use crate::visit::HandleVisitor;

impl RemapDir<'_> {
    /// Asks that a slot of any object be [patched](crate::Remap::Patch) by the next backpatch.
    ///
    /// # Errors
    /// If the handle is stale or the slot is out of range.
    #[doc(alias = "PatchPointer")]
    pub fn patch_pointer(
        &mut self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
    ) -> Result<(), GraphError> {
        let maker = maker.into();
        if let Some(original) = self.graph.reference(maker, slot)? {
            self.slot_patches.push(SlotPatch {
                maker,
                slot,
                original,
            });
        }
        Ok(())
    }

    /// Asks the same for the [handles in an object's data](crate::Class::visit_handles). Those of
    /// clones are patched without asking.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn patch_handles(&mut self, object: impl Into<AnyHandle>) -> Result<(), GraphError> {
        let object = object.into();
        self.graph.topology.resolve(object)?;
        self.data_patches.push(object);
        Ok(())
    }

    /// Adds a callback for the next backpatch to run once all patches are made. Callbacks run in
    /// the order they were added, and may clone more.
    #[doc(alias = "AddPostPatchProc")]
    pub fn add_post_patch_proc(
        &mut self,
        callback: impl FnOnce(&mut RemapDir<'_>) -> Result<(), GraphError> + 'static,
    ) {
        self.post_patches.push_back(Box::new(callback));
    }

    /// Makes the pending patches now, then runs the callbacks. The end of
    /// [`Graph::remap`](crate::Graph::remap) does this in any case.
    ///
    /// # Errors
    /// If a patch would close a cycle or lead to a deleted object: no patch is made then, and all
    /// stay pending. Or the error of a callback.
    #[doc(alias = "Backpatch")]
    pub fn backpatch(&mut self) -> Result<(), GraphError> {
        let (mut slots, mut data) = (Vec::new(), Vec::new());
        loop {
            self.patch_slots()?;
            slots.append(&mut self.slot_patches);
            self.patch_data()?;
            data.append(&mut self.data_patches);
            let Some(callback) = self.post_patches.pop_front() else {
                return Ok(());
            };
            let pairs = self.mapping.pairs.len();
            callback(self)?;
            // What stayed on its original may have a clone now.
            if self.mapping.pairs.len() > pairs {
                self.slot_patches.append(&mut slots);
                self.data_patches.append(&mut data);
            }
        }
    }

    /// Whether patches or callbacks wait for a backpatch.
    #[doc(alias = "BackpatchPending")]
    pub fn backpatch_pending(&self) -> bool {
        !(self.slot_patches.is_empty()
            && self.data_patches.is_empty()
            && self.post_patches.is_empty())
    }

    /// Discards the pending patches and callbacks. Their links stay on the originals.
    #[doc(alias = "ClearBackpatch")]
    pub fn clear_backpatch(&mut self) {
        self.slot_patches.clear();
        self.data_patches.clear();
        self.post_patches.clear();
    }

    /// Backpatches, then forgets all pairs, so that the same originals can be cloned again.
    ///
    /// # Errors
    /// As [`backpatch`](Self::backpatch). The pairs are kept then.
    #[doc(alias = "Clear")]
    pub fn clear(&mut self) -> Result<(), GraphError> {
        self.backpatch()?;
        self.mapping.pairs.clear();
        Ok(())
    }

    fn patch_slots(&mut self) -> Result<(), GraphError> {
        if self.slot_patches.is_empty() {
            return Ok(());
        }
        self.graph.transact("Clone", |graph| {
            let mut released = Vec::new();
            for &SlotPatch {
                maker,
                slot,
                original,
            } in &self.slot_patches
            {
                // A slot that has been edited since is left as it was set.
                if let Some(clone) = self.mapping.get(original)
                    && graph.reference(maker, slot) == Ok(Some(original))
                {
                    let entry = graph.topology.entry_id(maker.node, slot)?;
                    let target =
                        graph.admit(maker.node, slot, graph.topology[entry].kind, clone)?;
                    released.push(graph.retarget(entry, Some(target), Message::SlotChanged));
                }
            }
            released
                .into_iter()
                .for_each(|original| graph.release(original));
            Ok::<_, GraphError>(())
        })
    }

    fn patch_data(&mut self) -> Result<(), GraphError> {
        self.data_patches.sort_unstable();
        self.data_patches.dedup();
        for &object in &self.data_patches {
            if self.graph.contains(object) {
                let mut patch = |handle| self.mapping.get(handle).unwrap_or(handle);
                self.graph
                    .object_mut(object, Parts::ALL)?
                    .visit_handles(&mut HandleVisitor(&mut patch));
            }
        }
        self.graph.deliver();
        Ok(())
    }
}
