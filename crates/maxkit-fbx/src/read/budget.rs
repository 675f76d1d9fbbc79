//! The memory that a file may take.

use maxkit_io::{Error, ErrorKind, Limits};

/// An ordinary file grows about this much as its arrays are inflated and its objects are built.
const USUAL_GROWTH: u64 = 8;

pub(super) struct Budget {
    limit: u64,
    remaining: u64,
}

impl Budget {
    pub(super) fn new(limits: &Limits, file_bytes: usize) -> Self {
        let limit = limits.expanded_bytes;
        let remaining = limit.saturating_add((file_bytes as u64).saturating_mul(USUAL_GROWTH));
        Self { limit, remaining }
    }

    pub(super) fn spend(&mut self, count: usize, bytes_each: usize) -> Result<(), Error> {
        let bytes = (count as u64).saturating_mul(bytes_each as u64);
        self.remaining = (self.remaining.checked_sub(bytes)).ok_or_else(|| self.exceeded())?;
        Ok(())
    }

    /// Holds one of ufbx's allocators to what remains.
    pub(super) fn allocator(&self) -> ufbx::AllocatorOpts {
        ufbx::AllocatorOpts {
            // Zero would mean no limit.
            memory_limit: usize::try_from(self.remaining).unwrap_or(usize::MAX).max(1),
            ..Default::default()
        }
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
