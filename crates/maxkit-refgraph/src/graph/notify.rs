//! Telling objects of changes, in dependency order.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use maxkit_containers::MinHeap;

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{Slot, SlotList};
use crate::mailbox::{Change, Delivery, Origin};
use crate::message::{Flow, Message, Parts};
use crate::model::{Graph, Notice};

/// # Notification
///
/// An object is called once for each link that brings it the message, after everything it
/// depends on has had all its calls. Its dependents get the union of the masks it passed on.
impl Graph {
    /// Sends a message to the object's dependents, at once even in a [batch](Self::batch).
    /// Edits announce themselves, so this is for changes that the graph cannot see.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "NotifyDependents")]
    pub fn notify_dependents(
        &mut self,
        source: impl Into<AnyHandle>,
        message: Message,
        parts: Parts,
    ) -> Result<(), GraphError> {
        let source = self.topology.resolve(source.into())?;
        let mut queue = std::mem::take(&mut self.mailbox.queue);
        self.enqueue_dependents(&mut queue, source, message, parts);
        self.drain(queue, message, Flow::Halt);
        Ok(())
    }

    /// Holds back the notices of all edits in `edits`, and delivers them together at its end.
    ///
    /// Many edits below the same listeners then cost one pass over those, not one each. Inside
    /// the batch, caches that rely on notices are out of date.
    pub fn batch<R>(&mut self, edits: impl FnOnce(&mut Self) -> R) -> R {
        let outer_batches = self.mailbox.open_batches;
        self.mailbox.open_batches += 1;
        let outcome = catch_unwind(AssertUnwindSafe(|| edits(self)));
        self.mailbox.open_batches = outer_batches;
        self.deliver();
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Notes a change to an object itself, for the next delivery.
    #[inline]
    pub(crate) fn announce(
        &mut self,
        node: NodeId,
        message: Message,
        slot: Option<Slot>,
        parts: Parts,
    ) {
        if self.topology[node].is_heard() {
            let change = Change {
                object: self.topology.handle(node),
                slot,
                message,
                parts,
            };
            if self.mailbox.changes.last() != Some(&change) {
                self.mailbox.changes.push(change);
            }
        }
    }

    /// Tells a new object that it is there, and so learns whether its class listens.
    pub(crate) fn greet(&mut self, node: NodeId) {
        let (_, _, listens) = self.call(node, Message::Added, None, Parts::ALL);
        if listens {
            self.topology[node].listens = true;
            self.topology.mark_heard(node);
        }
    }

    #[inline]
    pub(crate) fn deliver(&mut self) {
        if !self.mailbox.changes.is_empty() && self.mailbox.open_batches == 0 {
            self.deliver_changes();
        }
    }

    fn deliver_changes(&mut self) {
        let mut queue = std::mem::take(&mut self.mailbox.queue);
        let changes = &mut self.mailbox.changes;
        let one_source = changes
            .windows(2)
            .all(|pair| pair[0].object == pair[1].object);
        for Change {
            object,
            slot,
            message,
            parts,
        } in changes.drain(..)
        {
            if let Ok(receiver) = self.topology.resolve(object) {
                let rank = self.topology[receiver].rank;
                queue.push(Delivery {
                    rank,
                    receiver,
                    origin: Origin::Receiver,
                    message,
                    slot,
                    parts,
                });
            }
        }
        self.drain(
            queue,
            Message::Changed,
            if one_source { Flow::Halt } else { Flow::Stop },
        );
    }

    /// Makes the queued calls, passing `onward` to dependents. `halt` is what `Flow::Halt` does.
    fn drain(&mut self, mut queue: MinHeap<Delivery>, onward: Message, halt: Flow) {
        let mut passed: Option<Parts> = None;
        while let Some(delivery) = queue.pop() {
            let Delivery {
                receiver,
                origin,
                message,
                slot,
                ..
            } = delivery;
            let (mut flow, mut parts) = (Flow::Pass, delivery.parts);
            if self.topology[receiver].listens {
                (flow, parts, _) = self.call(receiver, message, slot, parts);
            }
            if flow == Flow::Pass || origin == Origin::Receiver {
                passed = Some(passed.map_or(parts, |earlier| earlier | parts));
            } else if flow == Flow::Halt && halt == Flow::Halt {
                queue.clear();
                break;
            }
            if queue.peek().is_none_or(|next| next.receiver != receiver)
                && let Some(parts) = passed.take()
            {
                self.enqueue_dependents(&mut queue, receiver, onward, parts);
            }
        }
        self.mailbox.queue = queue;
    }

    fn enqueue_dependents(
        &self,
        queue: &mut MinHeap<Delivery>,
        source: NodeId,
        message: Message,
        parts: Parts,
    ) {
        for id in self.topology.dependents(source) {
            let entry = &self.topology[id];
            let maker = &self.topology[entry.maker];
            if entry.kind.list() == SlotList::Direct && maker.is_heard() {
                let slot = Some(self.topology.slot_of(id));
                queue.push(Delivery {
                    rank: maker.rank,
                    receiver: entry.maker,
                    origin: Origin::Target,
                    message,
                    slot,
                    parts,
                });
            }
        }
    }

    /// Returns the receiver's answer, its mask, and whether its class has a `notify` of its own.
    fn call(
        &mut self,
        receiver: NodeId,
        message: Message,
        slot: Option<Slot>,
        parts: Parts,
    ) -> (Flow, Parts, bool) {
        // The data leaves the graph for the call, so that the receiver can read the rest.
        let Some(mut data) = self.data[receiver.index()].take() else {
            return (Flow::Pass, parts, false);
        };
        let mut notice = Notice {
            graph: self,
            receiver,
            slot,
            message,
            parts,
            ignored_by: None,
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| data.notify(&mut notice)));
        let listens = notice.ignored_by != Some(data.as_any().type_id());
        let parts = notice.parts;
        self.data[receiver.index()] = Some(data);
        (
            outcome.unwrap_or_else(|panic| resume_unwind(panic)),
            parts,
            listens,
        )
    }
}

impl<'a> Notice<'a> {
    /// What happened.
    pub fn message(&self) -> Message {
        self.message
    }

    /// The slot that the message came through, or that changed (numbered as it was then).
    /// `None` if the receiver itself was added or edited.
    pub fn slot(&self) -> Option<Slot> {
        self.slot
    }

    /// The parts that changed.
    pub fn parts(&self) -> Parts {
        self.parts
    }

    /// Sets the parts that the receiver's dependents are told of.
    pub fn set_parts(&mut self, parts: Parts) {
        self.parts = parts;
    }

    /// The receiver's own handle.
    pub fn receiver(&self) -> AnyHandle {
        self.graph.topology.handle(self.receiver)
    }

    /// The graph, after the change. The receiver's own data is [not in it](GraphError::Busy)
    /// during the call.
    pub fn graph(&self) -> &'a Graph {
        self.graph
    }
}

impl fmt::Debug for Notice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Notice")
            .field("receiver", &self.receiver())
            .field("message", &self.message)
            .field("slot", &self.slot)
            .field("parts", &self.parts)
            .finish()
    }
}
