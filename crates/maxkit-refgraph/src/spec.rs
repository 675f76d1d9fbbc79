//! What was specified for one object of a save, and by whom.

use std::fmt;

use crate::handle::AnyHandle;
use crate::link::{Slot, SlotList};

/// What a save writes in an object's place, wherever it is referred to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Replacement {
    /// Another object: one of the graph, or a temporary one.
    Object(AnyHandle),
    /// Nothing: links to the object are saved as null.
    Null,
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Add(Slot, Option<AnyHandle>),
    Append(SlotList, Option<AnyHandle>),
    Replace(Slot, Option<AnyHandle>),
    Remove(Slot),
}

/// Who is using an object's manager, in the order in which their requests count.
#[derive(Clone, Copy, Default)]
pub(crate) enum Author {
    #[default]
    CallerBeforeClass,
    Class,
    CallerAfterClass,
}

/// Each author's requests are kept apart, so that the class can be asked anew.
#[derive(Default)]
pub(crate) struct Spec([Requests; 3]);

#[derive(Default)]
pub(crate) struct Requests {
    /// What earlier authors asked for no longer counts.
    pub(crate) clears: bool,
    pub(crate) operations: Vec<Operation>,
    pub(crate) replacement: Option<Replacement>,
    pub(crate) version: Option<u32>,
}

impl Spec {
    pub(crate) fn by(&mut self, author: Author) -> &mut Requests {
        &mut self.0[author as usize]
    }

    pub(crate) fn operations(&self) -> impl Iterator<Item = Operation> {
        self.in_force()
            .flat_map(|requests| requests.operations.iter().copied())
    }

    pub(crate) fn replacement(&self) -> Option<Replacement> {
        self.in_force()
            .rev()
            .find_map(|requests| requests.replacement)
    }

    pub(crate) fn version(&self) -> Option<u32> {
        self.in_force().rev().find_map(|requests| requests.version)
    }

    fn in_force(&self) -> std::slice::Iter<'_, Requests> {
        let first = self.0.iter().rposition(|requests| requests.clears);
        self.0[first.unwrap_or(0)..].iter()
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Add(slot, _) => write!(f, "add {slot}"),
            Self::Append(..) => f.write_str("append a slot"),
            Self::Replace(slot, _) => write!(f, "replace {slot}"),
            Self::Remove(slot) => write!(f, "remove {slot}"),
        }
    }
}
