//! Notices that wait to be delivered.

use maxkit_containers::MinHeap;

use crate::handle::{AnyHandle, NodeId};
use crate::link::Slot;
use crate::message::{Message, Parts};

#[derive(Default)]
pub(crate) struct Mailbox {
    /// Changes to objects themselves, made since the last delivery.
    pub(crate) changes: Vec<Change>,
    /// Empty between deliveries, and kept for its buffer.
    pub(crate) queue: MinHeap<Delivery>,
    pub(crate) open_batches: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Change {
    pub(crate) object: AnyHandle,
    pub(crate) slot: Option<Slot>,
    pub(crate) message: Message,
    pub(crate) parts: Parts,
}

/// One call of `notify`. The order of the fields makes the queue yield an object's calls
/// together, after those of everything it depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Delivery {
    pub(crate) rank: i64,
    pub(crate) receiver: NodeId,
    pub(crate) origin: Origin,
    pub(crate) message: Message,
    pub(crate) slot: Option<Slot>,
    pub(crate) parts: Parts,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    Receiver,
    Target,
}
