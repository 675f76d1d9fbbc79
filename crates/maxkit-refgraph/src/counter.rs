//! Numbers that one graph gives out and, all but certainly, no other does.

use std::hash::{BuildHasher, RandomState};

/// Counts upwards from a random multiple of 2³², and stays below 2⁶³.
///
/// The low half is the same on every run, and only that half is ever shown or hashed. The high
/// half tells graphs apart. A count past 2³² carries into it, which keeps the order.
#[derive(Clone, Copy)]
pub(crate) struct Counter(u64);

const COUNT_BITS: u32 = 32;
/// Starting in the lower half of the range leaves the upper one for counting and forking.
const STARTS: u64 = 1 << 30;

impl Counter {
    /// The number that [`take`](Self::take) gives next.
    #[inline]
    pub(crate) fn peek(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) fn take(&mut self) -> u64 {
        self.take_many(1)
    }

    /// Takes that many numbers, and returns the first.
    #[inline]
    pub(crate) fn take_many(&mut self, count: u64) -> u64 {
        self.0 += count;
        self.0 - count
    }

    /// The counter for a copy of the graph. Its numbers follow all that were taken so far, and
    /// differ from those that this one goes on to give.
    pub(crate) fn fork(self) -> Self {
        let room = (2 * STARTS).saturating_sub(self.0 >> COUNT_BITS);
        // A small share of the room, so that copies of copies never use it up.
        let leap = random().checked_rem(room >> 8).map_or(0, |leap| leap + 1);
        Self(self.0 + (leap << COUNT_BITS))
    }

    /// The part of its numbers that tells this counter from others.
    pub(crate) fn mark(self) -> u64 {
        self.0 >> COUNT_BITS << COUNT_BITS
    }
}

impl Default for Counter {
    fn default() -> Self {
        Self((random() % STARTS) << COUNT_BITS)
    }
}

/// The part of a counter's number that is the same on every run.
pub(crate) fn count_of(number: u64) -> u32 {
    number as u32
}

fn random() -> u64 {
    RandomState::new().hash_one(())
}
