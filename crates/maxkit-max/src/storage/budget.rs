use std::cell::Cell;

use maxkit_io::{Error, ErrorKind, Limits};

/// What is left of [`Limits::expanded_bytes`].
///
/// Everything that a few bytes of a file can multiply is paid for here: inflation, implied slots,
/// the records kept per object, and reading one object again for each of its users.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    limit: u64,
    spent: Cell<u64>,
}

impl Budget {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            limit: limits.expanded_bytes,
            spent: Cell::new(0),
        }
    }

    pub(crate) fn remaining(&self) -> u64 {
        self.limit.saturating_sub(self.spent.get())
    }

    /// Records a cost that the next [`spend`](Self::spend) will answer for.
    pub(crate) fn owe(&self, bytes: usize) {
        self.spent
            .set(self.spent.get().saturating_add(bytes as u64));
    }

    /// `what` is the subject of the error's sentence.
    pub(crate) fn spend(&self, bytes: usize, what: impl FnOnce() -> String) -> Result<(), Error> {
        self.owe(bytes);
        if self.spent.get() <= self.limit {
            return Ok(());
        }
        let cause = format!(
            "{} takes the file past the expansion limit of {} bytes",
            what(),
            self.limit
        );
        Err(Error::new(ErrorKind::Limit, cause))
    }
}
