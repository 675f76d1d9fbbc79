//! The tables of a cloning operation.

use std::ops::Range;

use crate::handle::AnyHandle;
use crate::link::Slot;
use crate::naming::Mark;

/// A slot that is to point at the clone of `original`, if that gets one.
#[derive(Clone, Copy)]
pub(crate) struct SlotPatch {
    pub(crate) maker: AnyHandle,
    pub(crate) slot: Slot,
    pub(crate) original: AnyHandle,
    /// What it points at until then: the original, unless that is in another graph.
    pub(crate) meanwhile: Option<AnyHandle>,
}

/// A sparse set: `table` holds each original's position in `pairs`. A position counts only if
/// the pair there agrees, so the table never needs clearing.
pub(crate) struct Mapping {
    /// That of the originals' graph.
    pub(crate) mark: Mark,
    pub(crate) table: Vec<u32>,
    pub(crate) pairs: Vec<(AnyHandle, AnyHandle)>,
}

impl Mapping {
    /// Makes the table large enough for a graph with that many places.
    pub(crate) fn cover(&mut self, places: usize) {
        if self.table.is_empty() {
            // Zeroed memory comes from the allocator untouched.
            self.table = vec![0; places];
        } else if self.table.len() < places {
            self.table.resize(places, 0);
        }
    }

    #[inline]
    pub(crate) fn get(&self, original: AnyHandle) -> Option<AnyHandle> {
        let position = *self.table.get(original.node(self.mark).index())?;
        let &(entered, clone) = self.pairs.get(position as usize)?;
        (entered == original).then_some(clone)
    }

    /// Adds pairs that count once they are [completed](Self::complete). Returns their positions.
    pub(crate) fn append(&mut self, mut pairs: Vec<(AnyHandle, AnyHandle)>) -> Range<usize> {
        let start = self.pairs.len();
        match start {
            0 => self.pairs = pairs,
            _ => self.pairs.append(&mut pairs),
        }
        start..self.pairs.len()
    }

    #[inline]
    pub(crate) fn complete(&mut self, position: usize, clone: AnyHandle) {
        let pair = &mut self.pairs[position];
        pair.1 = clone;
        self.table[pair.0.node(self.mark).index()] = position as u32;
    }

    #[inline]
    pub(crate) fn insert(&mut self, original: AnyHandle, clone: AnyHandle) {
        self.table[original.node(self.mark).index()] = self.pairs.len() as u32;
        self.pairs.push((original, clone));
    }
}
