//! Bounds on serde values. Saving applies them too, so that what was saved can be loaded.

use std::cell::Cell;

const MAX_DEPTH: u32 = 256;

/// Elements may take no bytes at all, so a length alone could keep the decoder busy for ever.
const SPARE_ELEMENTS: usize = 256;

pub(super) const TOO_MANY_ELEMENTS: &str = "the value has far more elements than bytes";

/// The most elements that the sequences and maps of a value of this size may have in all.
#[inline]
pub(super) fn element_limit(bytes: usize) -> usize {
    bytes.saturating_mul(2).saturating_add(SPARE_ELEMENTS)
}

/// Remembers why a value was refused, since postcard's errors carry no text.
#[derive(Default)]
pub(super) struct Fault(Cell<Option<&'static str>>);

impl Fault {
    pub(super) fn raise(&self, why: &'static str) -> &'static str {
        self.0.set(Some(why));
        why
    }

    #[inline]
    pub(super) fn check_depth(&self, depth: u32) -> Result<(), &'static str> {
        if depth > MAX_DEPTH {
            Err(self.raise("the value is nested more than 256 levels deep"))
        } else {
            Ok(())
        }
    }

    #[cold]
    pub(super) fn explain(&self, error: &postcard::Error) -> String {
        self.0
            .get()
            .map_or_else(|| error.to_string(), str::to_owned)
    }
}
