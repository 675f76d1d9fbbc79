use std::cell::Cell;

use maxkit_io::{Error, ErrorKind, Limits};

/// Short indices and packed attributes widen about this much when each is read once.
const WIDENING: u64 = 4;

/// The bytes that decoding may still make.
pub(super) struct Budget {
    limit: u64,
    remaining: Cell<u64>,
}

impl Budget {
    pub(super) fn new(limits: &Limits, stored_bytes: u64) -> Self {
        let limit = limits.expanded_bytes;
        let remaining = limit.saturating_add(stored_bytes.saturating_mul(WIDENING));
        Self {
            limit,
            remaining: Cell::new(remaining),
        }
    }

    pub(super) fn spend(&self, count: usize, bytes_each: usize) -> Result<(), Error> {
        let bytes = (count as u64).saturating_mul(bytes_each as u64);
        let remaining = self.remaining().checked_sub(bytes);
        self.remaining
            .set(remaining.ok_or_else(|| self.exceeded())?);
        Ok(())
    }

    /// Fails now for what would be spent bit by bit.
    pub(super) fn check(&self, count: usize, bytes_each: usize) -> Result<(), Error> {
        let before = self.remaining();
        self.spend(count, bytes_each)
            .map(|()| self.remaining.set(before))
    }

    pub(super) fn remaining(&self) -> u64 {
        self.remaining.get()
    }

    pub(super) fn exceeded(&self) -> Error {
        let cause = format!(
            "the file compresses, repeats or leaves out so much data that decoding it would pass \
             the expansion limit of {} bytes",
            self.limit
        );
        Error::new(ErrorKind::Limit, cause)
    }
}
