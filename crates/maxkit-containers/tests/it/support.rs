use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use proptest::test_runner::{Config, RngSeed};

pub(crate) fn seeded() -> Config {
    Config {
        cases: 128,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Config::default()
    }
}

pub(crate) fn panics<R>(action: impl FnOnce() -> R) -> bool {
    catch_unwind(AssertUnwindSafe(action)).is_err()
}

/// The user code that a container may call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Call {
    Clone,
    Drop,
    Compare,
}

/// Knows which [`Tracked`] values are alive, and can make one of their calls panic.
#[derive(Debug, Default)]
pub(crate) struct Ledger {
    made: Cell<usize>,
    alive: RefCell<BTreeSet<usize>>,
    fuse: Cell<Option<(Call, usize)>>,
}

impl Ledger {
    pub(crate) fn new() -> Rc<Self> {
        Rc::default()
    }

    pub(crate) fn track(self: &Rc<Self>, value: u32) -> Tracked {
        let serial = self.made.replace(self.made.get() + 1);
        self.alive.borrow_mut().insert(serial);
        Tracked {
            value,
            serial,
            ledger: Rc::clone(self),
        }
    }

    pub(crate) fn alive(&self) -> usize {
        self.alive.borrow().len()
    }

    /// Lets `count` such calls pass, and makes the next one panic.
    pub(crate) fn panic_after(&self, call: Call, count: usize) {
        self.fuse.set(Some((call, count)));
    }

    fn note(&self, call: Call) {
        if let Some((_, left)) = self.fuse.get().filter(|&(armed, _)| armed == call) {
            self.fuse.set(left.checked_sub(1).map(|left| (call, left)));
            if left == 0 {
                resume_unwind(Box::new(call));
            }
        }
    }
}

#[derive(Debug)]
pub(crate) struct Tracked {
    pub(crate) value: u32,
    serial: usize,
    ledger: Rc<Ledger>,
}

impl Clone for Tracked {
    fn clone(&self) -> Self {
        self.ledger.note(Call::Clone);
        self.ledger.track(self.value)
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        assert!(
            self.ledger.alive.borrow_mut().remove(&self.serial),
            "dropped twice"
        );
        self.ledger.note(Call::Drop);
    }
}

impl Ord for Tracked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ledger.note(Call::Compare);
        self.value.cmp(&other.value)
    }
}

impl PartialOrd for Tracked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Tracked {}

impl PartialEq<u32> for Tracked {
    fn eq(&self, other: &u32) -> bool {
        self.value == *other
    }
}
