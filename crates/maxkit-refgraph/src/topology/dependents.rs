//! The lists of dependents, which mirror the slots.
//!
//! Most links are never removed, and telling a list's old head of the new one would be a cache miss
//! for each. So the ways back are found only when one is needed. Those that are unknown are always
//! at the start of their list, and so each is looked for only once.

use super::store::{BackLinks, EntryId, Topology, reserve_sparingly};
use crate::handle::NodeId;

impl BackLinks {
    #[inline]
    pub(super) fn get(&self, id: EntryId) -> Option<EntryId> {
        *self.0.get(id.index())?
    }

    #[inline]
    fn take(&mut self, id: EntryId) -> Option<EntryId> {
        self.0.get_mut(id.index())?.take()
    }

    #[inline]
    fn set(&mut self, id: EntryId, previous: EntryId) {
        if let Some(missing @ 1..) = (id.index() + 1).checked_sub(self.0.len()) {
            reserve_sparingly(&mut self.0, missing);
            self.0.resize(id.index() + 1, None);
        }
        self.0[id.index()] = Some(previous);
    }
}

impl Topology {
    /// Enters a slot in the list of its target's dependents.
    #[inline(always)]
    pub(super) fn enlist(&mut self, id: EntryId, target: NodeId) {
        let (entry, node) = (
            &mut self.entries[id.index()],
            &mut self.nodes[target.index()],
        );
        (entry.attached, entry.next) = (true, node.first_dependent.replace(id));
        node.dependent_count += 1;
        node.strong_count += u32::from(entry.kind.is_strong());
        self.link_count += 1;
    }

    #[inline]
    pub(super) fn detach(&mut self, id: EntryId) {
        let entry = self[id];
        if let (Some(target), true) = (entry.target, entry.attached) {
            let previous = self.replace_in_list(id, target, entry.next);
            self.correct_back_link(entry.next, previous);
            self[id].attached = false;
            self[target].dependent_count -= 1;
            self[target].strong_count -= u32::from(entry.kind.is_strong());
            self.link_count -= 1;
        }
    }

    pub(super) fn move_entry(&mut self, from: usize, to: usize) {
        let entry = self.entries[from];
        self.entries[to] = entry;
        if let (Some(target), true) = (entry.target, entry.attached) {
            let moved = EntryId::new(to);
            if let Some(previous) = self.replace_in_list(EntryId::new(from), target, Some(moved)) {
                self.back_links.set(moved, previous);
            }
            self.correct_back_link(entry.next, Some(moved));
        }
    }

    /// Makes what leads to `old` lead to `new`, and returns the entry before it.
    #[inline]
    fn replace_in_list(
        &mut self,
        old: EntryId,
        target: NodeId,
        new: Option<EntryId>,
    ) -> Option<EntryId> {
        if self[target].first_dependent == Some(old) {
            self[target].first_dependent = new;
            return None;
        }
        if self.back_links.get(old).is_none() {
            self.find_back_links(target);
        }
        let previous = self.back_links.take(old)?;
        self[previous].next = new;
        Some(previous)
    }

    /// One that is unknown stays so.
    #[inline]
    fn correct_back_link(&mut self, id: Option<EntryId>, previous: Option<EntryId>) {
        if let Some(known @ Some(_)) = id.and_then(|id| self.back_links.0.get_mut(id.index())) {
            *known = previous;
        }
    }

    fn find_back_links(&mut self, target: NodeId) {
        let Some(mut previous) = self[target].first_dependent else {
            return;
        };
        while let Some(id) = self[previous].next
            && self.back_links.get(id).is_none()
        {
            self.back_links.set(id, previous);
            previous = id;
        }
    }
}
