//! Telling objects of changes, in dependency order.

use std::any::Any;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use maxkit_containers::MinHeap;

use crate::error::GraphError;
use crate::feed::Event;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{Slot, SlotList};
use crate::mailbox::{Change, Delivery, Origin};
use crate::message::{Flow, Message, Parts};
use crate::model::{Graph, Notice};

/// What a call of `notify` came to.
struct Answer {
    flow: Flow,
    parts: Parts,
    /// The class has a `notify` of its own.
    listens: bool,
    panic: Option<Box<dyn Any + Send>>,
}

/// # Notification
///
/// An object is called once for each link that brings it the message, after everything it
/// depends on has had all its calls. Its dependents get the union of the masks it passed on.
///
/// If a listener panics, all others are still told, as if it had passed the message on. The panic
/// then goes on to the caller.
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
        self.publish(source, Event::Notified);
        let mut queue = std::mem::take(&mut self.mailbox.queue);
        self.enqueue_dependents(&mut queue, source, message, parts);
        self.drain(queue, message, Flow::Halt);
        Ok(())
    }

    /// Has these objects and their dependents drop what they derived from something outside the
    /// graph, such as the current time or an image file.
    ///
    /// Each hears [`Message::Changed`], and observers find them
    /// [affected](Self::report_affected). There is no step and no new revision. Stale handles are
    /// skipped.
    pub fn invalidate(
        &mut self,
        objects: impl IntoIterator<Item = impl Into<AnyHandle>>,
        parts: Parts,
    ) {
        for object in objects {
            if let Ok(node) = self.topology.resolve(object.into()) {
                self.announce(node, Message::Changed, None, parts);
            }
        }
        self.deliver();
    }

    /// Holds back the notices of all edits in `edits`, and delivers them together at its end.
    ///
    /// Many edits below the same listeners then cost one pass over those, not one each. Inside
    /// the batch, caches that rely on notices are out of date.
    pub fn batch<R>(&mut self, edits: impl FnOnce(&mut Self) -> R) -> R {
        Self::batch_in(self, |graph| graph, edits)
    }

    /// As [`batch`](Self::batch), for a document type of your own that holds a graph.
    pub fn batch_in<D: ?Sized, R>(
        document: &mut D,
        graph_of: impl Fn(&mut D) -> &mut Self,
        edits: impl FnOnce(&mut D) -> R,
    ) -> R {
        let outer_batches = graph_of(document).mailbox.open_batches;
        graph_of(document).mailbox.open_batches += 1;
        let outcome = catch_unwind(AssertUnwindSafe(|| edits(document)));
        let graph = graph_of(document);
        graph.mailbox.open_batches = outer_batches;
        graph.deliver();
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Notes a change to an object itself, for observers and for the next delivery.
    #[inline]
    pub(crate) fn announce(
        &mut self,
        node: NodeId,
        message: Message,
        slot: Option<Slot>,
        parts: Parts,
    ) {
        match message {
            Message::Edited => self.publish(node, Event::Edited),
            Message::SlotChanged | Message::TargetDeleted => self.publish(node, Event::Relinked),
            Message::Changed => self.publish(node, Event::Affected),
            Message::Added | Message::Custom(_) => {}
        }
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
        let answer = self.call(node, Message::Added, None, Parts::ALL);
        if answer.listens {
            self.topology[node].listens = true;
            self.topology.mark_heard(node);
        }
        if let Some(panic) = answer.panic {
            resume_unwind(panic);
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
        let mut first_panic = None;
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
                let answer = self.call(receiver, message, slot, parts);
                (flow, parts) = (answer.flow, answer.parts);
                first_panic = first_panic.or(answer.panic);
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
        if let Some(panic) = first_panic {
            resume_unwind(panic);
        }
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

    fn call(
        &mut self,
        receiver: NodeId,
        message: Message,
        slot: Option<Slot>,
        parts: Parts,
    ) -> Answer {
        let mut answer = Answer {
            flow: Flow::Pass,
            parts,
            listens: false,
            panic: None,
        };
        // The data leaves the graph for the call, so that the receiver can read the rest.
        let Some(mut data) = self.data[receiver.index()].take() else {
            return answer;
        };
        let mut notice = Notice {
            graph: self,
            receiver,
            slot,
            message,
            parts,
            ignored_by: None,
        };
        match catch_unwind(AssertUnwindSafe(|| data.notify(&mut notice))) {
            Ok(flow) => (answer.flow, answer.parts) = (flow, notice.parts),
            // There is no telling which parts it would have passed on.
            Err(panic) => (answer.panic, answer.parts) = (Some(panic), Parts::ALL),
        }
        answer.listens = notice.ignored_by != Some(data.as_any().type_id());
        self.data[receiver.index()] = Some(data);
        answer
    }
}

impl<'a> Notice<'a> {
    /// What happened.
    pub fn message(&self) -> Message {
        self.message
    }

    /// The slot that the message came through, or that changed (numbered as it was then).
    /// `None` if the receiver itself was added, edited or invalidated.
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
