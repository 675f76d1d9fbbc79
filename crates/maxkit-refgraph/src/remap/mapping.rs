//! The table from originals to clones.

use crate::handle::AnyHandle;

/// A sparse set: `table` holds each original's position in `pairs`. A position counts only if
/// the pair there agrees, so the table never needs clearing.
pub(super) struct Mapping {
    pub(super) table: Vec<u32>,
    pub(super) pairs: Vec<(AnyHandle, AnyHandle)>,
}

impl Mapping {
    /// Makes the table large enough for a graph with that many places.
    pub(super) fn cover(&mut self, places: usize) {
        if self.table.is_empty() {
            // Zeroed memory comes from the allocator untouched.
            self.table = vec![0; places];
        } else if self.table.len() < places {
            self.table.resize(places, 0);
        }
    }

    #[inline]
    pub(super) fn get(&self, original: AnyHandle) -> Option<AnyHandle> {
        let position = *self.table.get(original.node.index())?;
        let &(entered, clone) = self.pairs.get(position as usize)?;
        (entered == original).then_some(clone)
    }

    #[inline]
    pub(super) fn insert(&mut self, original: AnyHandle, clone: AnyHandle) {
        self.table[original.node.index()] = self.pairs.len() as u32;
        self.pairs.push((original, clone));
    }
}
