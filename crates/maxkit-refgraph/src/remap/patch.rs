//! Pointing links and handles at clones that were made after them.

use std::collections::{BTreeMap, HashSet};

use super::leftovers::{Leftover, Leftovers};
use crate::directory::SlotPatch;
use crate::error::GraphError;
use crate::handle::AnyHandle;
use crate::link::Slot;
use crate::message::{Message, Parts};
use crate::model::RemapDir;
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
                meanwhile: Some(original),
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
    /// Each link and handle is mapped once. One that stays on its original is patched after all if
    /// a callback clones that.
    ///
    /// # Errors
    /// If a patch would close a cycle or lead to a deleted object: no patch is made then, and all
    /// stay pending. Or the error of a callback.
    #[doc(alias = "Backpatch")]
    pub fn backpatch(&mut self) -> Result<(), GraphError> {
        let mut leftovers = Leftovers::default();
        loop {
            self.patch_slots(&mut leftovers)?;
            self.patch_data(&mut leftovers)?;
            let Some(callback) = self.post_patches.pop_front() else {
                return Ok(());
            };
            let known = self.mapping.pairs.len();
            callback(self)?;
            self.patch_leftovers(known, &mut leftovers)?;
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
        self.unfinished.clear();
        self.mapping.pairs.clear();
        Ok(())
    }

    fn patch_slots(&mut self, leftovers: &mut Leftovers) -> Result<(), GraphError> {
        if self.slot_patches.is_empty() {
            return Ok(());
        }
        self.graph.transact("Clone", |graph| {
            let mut released = Vec::new();
            for &SlotPatch {
                maker,
                slot,
                original,
                meanwhile,
            } in &self.slot_patches
            {
                // A slot that has been edited since is left as it was set.
                if let Some(clone) = self.mapping.get(original)
                    && graph.reference(maker, slot) == Ok(meanwhile)
                {
                    let maker = graph.topology.node(maker);
                    let entry = graph.topology.entry_id(maker, slot)?;
                    let target = graph.admit(maker, slot, graph.topology[entry].kind, clone)?;
                    released.push(graph.retarget(entry, Some(target), Message::SlotChanged));
                }
            }
            released
                .into_iter()
                .for_each(|original| graph.release(original));
            Ok::<_, GraphError>(())
        })?;
        for patch in self.slot_patches.drain(..) {
            if !self.post_patches.is_empty() && self.mapping.get(patch.original).is_none() {
                leftovers.add(patch.original, Leftover::Slot(patch));
            }
        }
        Ok(())
    }

    fn patch_data(&mut self, leftovers: &mut Leftovers) -> Result<(), GraphError> {
        let mut objects = std::mem::take(&mut self.data_patches);
        objects.sort_unstable();
        objects.dedup();
        for object in objects {
            let handles = self.handles_in(object);
            let clones = handles
                .iter()
                .filter_map(|&handle| self.mapping.get(handle));
            if !self.post_patches.is_empty() {
                let clones: HashSet<_> = clones.collect();
                for (position, &handle) in handles.iter().enumerate() {
                    if self.mapping.get(handle).is_none() {
                        let position = clones.contains(&handle).then_some(position);
                        leftovers.add(handle, Leftover::Handle { object, position });
                    }
                }
            }
            self.map_handles(object, &handles, |_, _| true)?;
        }
        self.graph.deliver();
        Ok(())
    }

    /// Patches what waited for the originals that were entered after the first `known`.
    fn patch_leftovers(
        &mut self,
        known: usize,
        leftovers: &mut Leftovers,
    ) -> Result<(), GraphError> {
        self.data_patches.sort_unstable();
        let mut due = BTreeMap::<_, HashSet<_>>::new();
        for &(original, _) in self.mapping.pairs.iter().skip(known) {
            for leftover in leftovers.take(original) {
                match leftover {
                    Leftover::Slot(patch) => self.slot_patches.push(patch),
                    // All of its handles are about to be mapped, if that was asked for again.
                    Leftover::Handle { object, .. }
                        if self.data_patches.binary_search(&object).is_ok() => {}
                    Leftover::Handle { object, position } => {
                        due.entry(object).or_default().insert((original, position));
                    }
                }
            }
        }
        for (object, due) in due {
            let handles = self.handles_in(object);
            self.map_handles(object, &handles, |position, handle| {
                due.contains(&(handle, None)) || due.contains(&(handle, Some(position)))
            })?;
        }
        Ok(())
    }

    /// The handles in an object's data. A deleted object has none.
    fn handles_in(&mut self, object: AnyHandle) -> Vec<AnyHandle> {
        let mut handles = Vec::new();
        if let Ok(node) = self.graph.topology.resolve(object)
            && let Some(data) = &mut self.graph.data[node.index()]
        {
            data.visit_handles(&mut HandleVisitor(&mut |handle| {
                handles.push(handle);
                handle
            }));
        }
        handles
    }

    /// Maps those of the object's `handles` that are due. It is an edit only if one changes.
    fn map_handles(
        &mut self,
        object: AnyHandle,
        handles: &[AnyHandle],
        is_due: impl Fn(usize, AnyHandle) -> bool,
    ) -> Result<(), GraphError> {
        let mapped = |position, handle| {
            let clone = self
                .mapping
                .get(handle)
                .filter(|_| is_due(position, handle));
            clone.unwrap_or(handle)
        };
        let mut numbered = handles.iter().enumerate();
        if numbered.any(|(position, &handle)| mapped(position, handle) != handle) {
            let mut visited = 0;
            let data = self.graph.object_mut(object, Parts::ALL)?;
            data.visit_handles(&mut HandleVisitor(&mut |handle| {
                visited += 1;
                mapped(visited - 1, handle)
            }));
        }
        Ok(())
    }
}
