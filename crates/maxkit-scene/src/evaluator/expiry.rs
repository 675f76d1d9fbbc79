//! The list of results that another time would outdate, so that a new time looks at no others.

use std::collections::HashSet;
use std::sync::Mutex;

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
    tidy_len: usize,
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
        if list.entries.len() > 2 * list.tidy_len + SHORT_LIST {
            let mut seen = HashSet::new();
            list.entries.retain(|&entry| seen.insert(entry));
            list.tidy_len = list.entries.len();
        }
    }

    /// Takes out the objects that are outdated at `time`.
    pub(crate) fn take_outdated(&self, time: Time) -> Vec<AnyHandle> {
        let entries = &mut lock(&self.0).entries;
        let mut outdated = Vec::with_capacity(entries.len());
        entries.retain(|&(object, interval)| {
            let holds = interval.contains(time);
            if !holds {
                outdated.push(object);
            }
            holds
        });
        outdated
    }
}
