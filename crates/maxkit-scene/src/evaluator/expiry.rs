//! The list of results that another time would outdate, so that a new time looks at no others.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use maxkit_anim::{Interval, Time};
use maxkit_refgraph::AnyHandle;

use crate::evaluation::lock;

const SHORT_LIST: usize = 64;

#[derive(Default)]
pub(crate) struct Expiry(Mutex<List>);

#[derive(Default)]
struct List {
    entries: Vec<(AnyHandle, Interval)>,
    /// The length after repeats were last taken out.
    deduplicated_len: usize,
}

impl Expiry {
    /// Notes that something which was read of the object holds only for so long.
    #[inline]
    pub(crate) fn note(&self, object: AnyHandle, interval: Interval) {
        if interval == Interval::FOREVER {
            return;
        }
        let mut list = lock(&self.0);
        list.entries.push((object, interval));
        // Edits at one time make the same results again and again.
        if list.entries.len() > 2 * list.deduplicated_len + SHORT_LIST {
            let mut seen = HashSet::new();
            list.entries.retain(|&entry| seen.insert(entry));
            list.deduplicated_len = list.entries.len();
        }
    }

    /// Hands `renew` each object that is outdated at `time`, in the order in which they were noted,
    /// and returns them. One stays in the list if `renew` gives it a new interval.
    pub(crate) fn renew_outdated(
        &mut self,
        time: Time,
        mut renew: impl FnMut(AnyHandle) -> Option<Interval>,
    ) -> Vec<AnyHandle> {
        let entries = &mut self
            .0
            .get_mut()
            .unwrap_or_else(PoisonError::into_inner)
            .entries;
        let mut outdated = Vec::with_capacity(entries.len());
        entries.retain_mut(|(object, interval)| {
            if interval.contains(time) {
                return true;
            }
            outdated.push(*object);
            renew(*object).map(|renewed| *interval = renewed).is_some()
        });
        outdated
    }
}
