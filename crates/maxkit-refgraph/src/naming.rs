//! What a handle is made of, and how a graph comes by handles that no other graph accepts.
//!
//! A handle's upper 34 bits hold a serial, which counts creations, and so is both the generation
//! and the sort key. The lower 30 hold the object's place, masked with the graph's random mark.
//! Another graph unmasks another place, where it finds no object with that handle. Only the serial
//! is ever shown or hashed, since only that is the same on every run.

use std::hash::{BuildHasher, RandomState};

pub(crate) const PLACE_BITS: u32 = 30;
pub(crate) const PLACES: usize = 1 << PLACE_BITS;

/// The serial of no object.
pub(crate) const DANGLING_SERIAL: u64 = (u64::MAX >> PLACE_BITS) - 1;
/// Serials from here on belong to the temporary objects of a save.
pub(crate) const FIRST_TEMPORARY_SERIAL: u64 = DANGLING_SERIAL - PLACES as u64;

/// Tells a graph and its snapshots from all others.
#[derive(Clone, Copy)]
pub(crate) struct Mark(u32);

impl Mark {
    /// Masks a place, or unmasks one.
    #[inline]
    pub(crate) fn toggle(self, place: u64) -> u64 {
        (place ^ u64::from(self.0)) % PLACES as u64
    }
}

impl Default for Mark {
    fn default() -> Self {
        Self(random() as u32)
    }
}

/// Gives out the serials of one graph.
#[derive(Clone, Copy, Default)]
pub(crate) struct Serials(u64);

impl Serials {
    /// The serial of the next object.
    #[inline]
    pub(crate) fn peek(self) -> u64 {
        self.0
    }

    /// Takes that many serials, and returns the first.
    #[inline]
    pub(crate) fn take(&mut self, count: usize) -> u64 {
        let first = self.0;
        assert!(
            count as u64 <= FIRST_TEMPORARY_SERIAL - first,
            "a graph makes at most 16 billion objects in its life"
        );
        self.0 += count as u64;
        first
    }

    /// The serials for a copy of the graph, which has its mark. They leap ahead by a random amount,
    /// so that neither accepts what the other makes from now on.
    pub(crate) fn fork(self) -> Self {
        // A small share of the room, so that copies of copies never use it up.
        let reach = (FIRST_TEMPORARY_SERIAL - self.0) >> 8;
        Self(self.0 + random().checked_rem(reach).map_or(0, |leap| leap + 1))
    }
}

/// Differs from call to call, and from run to run where the system has randomness.
pub(crate) fn random() -> u64 {
    RandomState::new().hash_one(())
}
