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
        let remaining = self.remaining.get().checked_sub(bytes).ok_or_else(|| {
            let cause = format!(
                "the file repeats or leaves out so much data that decoding it would pass the \
                 expansion limit of {} bytes",
                self.limit
            );
            Error::new(ErrorKind::Limit, cause)
        })?;
        self.remaining.set(remaining);
        Ok(())
    }
}
