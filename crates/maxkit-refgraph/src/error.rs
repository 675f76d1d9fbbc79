//! Why an operation on a graph was refused.

use std::fmt;

use crate::handle::AnyHandle;
use crate::link::Slot;
use crate::parameter::ParameterError;

/// Why an operation on a [`Graph`](crate::Graph) was refused. The graph is as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// The handle's object has been deleted, or was never in this graph.
    #[error("stale handle: object {0} is not in the graph")]
    Stale(AnyHandle),
    /// The object is not of the type asked for.
    #[error("wrong type: object {object} is of class {found:?}, not a {expected}")]
    #[non_exhaustive]
    WrongType {
        /// The object.
        object: AnyHandle,
        /// The Rust type asked for.
        expected: &'static str,
        /// The name of the object's class.
        found: String,
    },
    /// The object has no such slot.
    #[error("{slot} of object {object} is out of range: the list holds {len}")]
    #[non_exhaustive]
    SlotOutOfRange {
        /// The object.
        object: AnyHandle,
        /// The slot asked for.
        slot: Slot,
        /// The length of the slot's list.
        len: usize,
    },
    /// A strong or weak link would close this cycle. The path starts and ends with the link's maker.
    #[error("the link would close a cycle: {}", Path(.0))]
    Cycle(Vec<AnyHandle>),
    /// An object asked the graph for its own data while it was being notified.
    #[error("object {0} is being notified, so its data is only available as `self`")]
    Busy(AnyHandle),
    /// The object already has another entry in the [`RemapDir`](crate::RemapDir).
    #[error("object {0} is already mapped to another object")]
    AlreadyMapped(AnyHandle),
    /// The innermost transaction was not opened by [`Graph::begin`](crate::Graph::begin).
    #[error("there is no transaction opened by `begin` to close")]
    NoTransaction,
    /// Undo and redo have to wait until the open transaction ends.
    #[error("cannot undo or redo while a transaction is open")]
    TransactionOpen,
    /// The graph keeps no history.
    #[error("the graph keeps no history: turn it on with `set_undo_limit`")]
    HistoryOff,
    /// The slot's class does not let it point at this object.
    #[error("slot {slot:?} takes a {expected}, not an object of class {found:?}")]
    #[non_exhaustive]
    WrongTarget {
        /// The slot's name.
        slot: &'static str,
        /// The Rust type or the interface that it takes.
        expected: &'static str,
        /// The name of the object's class.
        found: Box<str>,
    },
    /// A parameter's name, kind or range was wrong.
    #[error(transparent)]
    Parameter(#[from] ParameterError),
    /// [`Graph::validate`](crate::Graph::validate) found a bug in this crate.
    #[error("the graph is inconsistent: {0}")]
    Inconsistent(String),
    /// The [`Observer`](crate::Observer) was made by another graph.
    #[error("the observer belongs to another graph")]
    ForeignObserver,
}

/// Shows a path, without its middle if it is long.
pub(crate) struct Path<'a, T>(pub(crate) &'a [T]);

impl<T: fmt::Display> fmt::Display for Path<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ENDS: usize = 6;
        let hidden = ENDS..self.0.len().saturating_sub(ENDS);
        for (position, step) in self.0.iter().enumerate() {
            let arrow = if position == 0 { "" } else { " -> " };
            if !hidden.contains(&position) {
                write!(f, "{arrow}{step}")?;
            } else if position == hidden.start {
                write!(f, "{arrow}({} more)", hidden.len())?;
            }
        }
        Ok(())
    }
}
