use crate::storage::{Chunk, ChunkId};

const BITS: ChunkId = 0x2700;

/// A stored set of numbers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bits<'a> {
    /// How many numbers there were to choose from. An empty set may not say.
    pub(crate) count: Option<u32>,
    bytes: &'a [u8],
}

impl<'a> Bits<'a> {
    /// The set in a child of `parent`. Without that child it is empty.
    pub(crate) fn of(parent: Chunk<'a>, id: ChunkId) -> Self {
        let stored = parent.child(id).and_then(|holder| holder.child(BITS));
        let parts = stored.and_then(|bits| bits.payload.split_first_chunk());
        parts.map_or_else(Self::default, |(count, bytes)| Self {
            count: Some(u32::from_le_bytes(*count)).filter(|&count| count > 0),
            bytes,
        })
    }

    pub(crate) fn contains(self, number: u32) -> bool {
        let byte = self.bytes.get(number as usize / 8);
        Some(number) < self.count && byte.is_some_and(|byte| byte >> (number % 8) & 1 == 1)
    }

    /// The members, in ascending order.
    pub(crate) fn numbers(self) -> Vec<u32> {
        let filled = (0..u32::MAX / 8)
            .zip(self.bytes)
            .filter(|(_, byte)| **byte != 0);
        let candidates = filled.flat_map(|(at, _)| 8 * at..8 * at + 8);
        candidates.filter(|&number| self.contains(number)).collect()
    }
}
