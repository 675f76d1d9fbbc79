//! The objects of the random graphs.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use maxkit_refgraph::*;
use serde::{Deserialize, Serialize};

use crate::fixtures::Outcome;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Data {
    pub(super) value: u32,
    pub(super) friend: Option<AnyHandle>,
}

/// If it listens, it also caches its total, which only notices keep right.
#[derive(Clone)]
pub(super) struct Item<const LISTENS: bool> {
    data: Data,
    total: u32,
}

pub(super) type Quiet = Item<false>;
pub(super) type Listener = Item<true>;

impl<const LISTENS: bool> Item<LISTENS> {
    pub(super) fn new(value: u32) -> Self {
        let friend = None;
        Self {
            data: Data { value, friend },
            total: 0,
        }
    }
}

macro_rules! class {
    ($type:ty, $id:literal, { $($more:tt)* }) => {
        impl Class for $type {
            const ID: ClassId = ClassId(1, $id);
            const NAME: &str = stringify!($type);

            fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
                out.value(Tag(0), &self.data)
            }
            fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
                input.value(Tag(0)).map(|data| Self { data, total: 0 })
            }
            fn visit_handles(&mut self, visitor: &mut HandleVisitor) {
                visitor.visit(&mut self.data.friend);
            }
            fn same_data(&self, other: &Self) -> Option<bool> {
                Some(self.data == other.data)
            }
            $($more)*
        }
    };
}

class!(Quiet, 8, {});
class!(Listener, 9, {
    fn notify(&mut self, notice: &mut Notice) -> Flow {
        self.total = add_targets(notice.graph(), notice.receiver(), self.data.value);
        if LISTENERS_PANIC.get() {
            resume_unwind(Box::new(ListenerPanic));
        }
        Flow::Pass
    }
});

thread_local!(static LISTENERS_PANIC: Cell<bool> = const { Cell::new(false) });

struct ListenerPanic;

/// Runs `work`, during which listeners panic once they have done their job if `faulty` is set.
/// Returns `None` if one did.
pub(super) fn with_listeners<T>(faulty: bool, work: impl FnOnce() -> T) -> Option<T> {
    LISTENERS_PANIC.set(faulty);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    LISTENERS_PANIC.set(false);
    match outcome {
        Err(panic) if !panic.is::<ListenerPanic>() => resume_unwind(panic),
        outcome => outcome.ok(),
    }
}

pub(super) fn registry() -> Registry {
    let mut registry = Registry::new();
    registry.register::<Quiet>().unwrap();
    registry.register::<Listener>().unwrap();
    registry
}

pub(super) fn edit(graph: &mut Graph, object: AnyHandle, change: impl Fn(&mut Data)) -> Outcome {
    match graph.downcast::<Quiet>(object) {
        Ok(quiet) => graph.edit(quiet, |it| change(&mut it.data)),
        Err(_) => graph.edit(graph.downcast::<Listener>(object)?, |it| {
            change(&mut it.data)
        }),
    }
}

pub(super) fn data(graph: &Graph, object: AnyHandle) -> Data {
    let any = graph.get_any(object).unwrap();
    let quiet = any.downcast_ref::<Quiet>().map(|it| it.data);
    quiet.unwrap_or_else(|| any.downcast_ref::<Listener>().unwrap().data)
}

/// The object's value, plus the totals of the targets of its direct slots.
pub(super) fn total(graph: &Graph, object: AnyHandle) -> u32 {
    match graph.get_any(object).unwrap().downcast_ref::<Listener>() {
        Some(listener) => listener.total,
        None => add_targets(graph, object, data(graph, object).value),
    }
}

fn add_targets(graph: &Graph, maker: AnyHandle, value: u32) -> u32 {
    let links = graph.links(maker).unwrap();
    let direct = links.filter(|(slot, _)| slot.list() == SlotList::Direct);
    let totals = direct.filter_map(|(_, link)| Some(total(graph, link.target?)));
    totals.fold(value, u32::wrapping_add)
}
