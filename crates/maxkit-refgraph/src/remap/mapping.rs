//! The table from originals to clones.

use crate::handle::{AnyHandle, NodeId};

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
        self.pair_at(original.node)
            .filter(|pair| pair.0 == original)
            .map(|pair| pair.1)
    }

    /// The latest pair whose original was in this place.
    #[inline]
    pub(super) fn pair_at(&self, node: NodeId) -> Option<(AnyHandle, AnyHandle)> {
        let pair = *self.pairs.get(*self.table.get(node.index())? as usize)?;
        (pair.0.node == node).then_some(pair)
    }

    #[inline]
    pub(super) fn insert(&mut self, original: AnyHandle, clone: AnyHandle) {
        self.table[original.node.index()] = self.pairs.len() as u32;
        self.pairs.push((original, clone));
    }
}
