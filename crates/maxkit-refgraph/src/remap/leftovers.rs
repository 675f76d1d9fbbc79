//! Links and handles that a backpatch left on their originals, in case a callback clones those.

use std::collections::HashMap;

use crate::directory::SlotPatch;
use crate::handle::AnyHandle;

/// Indexed by original, so that a callback costs what it clones, however much is waiting.
#[derive(Default)]
pub(super) struct Leftovers(HashMap<AnyHandle, Vec<Leftover>>);

pub(super) enum Leftover {
    Slot(SlotPatch),
    Handle {
        object: AnyHandle,
        /// Which of the object's handles it is, if another one was patched to the same value.
        position: Option<usize>,
    },
}

impl Leftovers {
    pub(super) fn add(&mut self, original: AnyHandle, leftover: Leftover) {
        self.0.entry(original).or_default().push(leftover);
    }

    /// Takes all that waited for this original.
    pub(super) fn take(&mut self, original: AnyHandle) -> Vec<Leftover> {
        self.0.remove(&original).unwrap_or_default()
    }
}
