//! What each observer has still to hear.

use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use crate::handle::AnyHandle;

/// A subscription to the changes of one [`Graph`](crate::Graph). Dropping it ends the subscription.
///
/// It is no object of the graph, and is in no history, snapshot or file. It holds one entry for
/// each object that changed since it last asked, however often that object changed.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Part(u32);
/// # impl Class for Part { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Part"; }
/// let mut graph = Graph::new();
/// let (cart, wheel) = (graph.add(Part(1)), graph.add(Part(2)));
/// graph.push_slot(cart, Link::strong(wheel))?;
///
/// let viewport = graph.observe();
/// graph.edit(wheel, |wheel| wheel.0 = 3)?;
/// let changes = graph.changes(&viewport)?;
/// assert_eq!(changes.edited, [wheel]);
/// assert_eq!(changes.affected, [cart]);
/// assert!(graph.changes(&viewport)?.is_empty());
/// # Ok::<(), GraphError>(())
/// ```
pub struct Observer(Arc<Mutex<Backlog>>);

/// What happened to a graph since an [`Observer`] last asked.
///
/// Each list is in the order of creation and names an object once. An added or a removed object
/// is in no other list, and one that came and went in between is in none. No change is ever
/// missing, but an object whose change was undone or rolled back in between is still listed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// Objects that are new to the observer: made, cloned, merged, or back through undo or redo.
    pub added: Vec<AnyHandle>,
    /// Objects that are gone. Their handles are stale.
    pub removed: Vec<AnyHandle>,
    /// Objects whose own data was edited.
    pub edited: Vec<AnyHandle>,
    /// Objects whose slots or pin changed.
    pub relinked: Vec<AnyHandle>,
    /// Objects that depend, through any chain of strong and weak links, on one whose data or
    /// slots changed; and those that were [reported](crate::Graph::report_affected).
    pub affected: Vec<AnyHandle>,
}

impl Changes {
    /// Whether nothing happened.
    pub fn is_empty(&self) -> bool {
        self.added.is_empty()
            && self.removed.is_empty()
            && self.edited.is_empty()
            && self.relinked.is_empty()
            && self.affected.is_empty()
    }

    /// The edited, relinked and affected objects together, each once: all to look at again.
    pub fn outdated(&self) -> Vec<AnyHandle> {
        let mut objects = [&self.edited[..], &self.relinked, &self.affected].concat();
        objects.sort();
        objects.dedup();
        objects
    }
}

#[derive(Default)]
pub(crate) struct Feed {
    backlogs: Vec<Weak<Mutex<Backlog>>>,
}

pub(crate) type Backlog = HashMap<AnyHandle, News>;

#[derive(Clone, Copy)]
pub(crate) enum Event {
    Added,
    Removed,
    Edited,
    Relinked,
    PinToggled,
    Affected,
    /// The object's dependents were sent a message.
    Notified,
}

/// The events of one object, summed up.
#[derive(Clone, Copy, Default)]
pub(crate) struct News {
    pub(crate) presence: Presence,
    pub(crate) edited: bool,
    pub(crate) relinked: bool,
    pub(crate) affected: bool,
    pub(crate) affects_dependents: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Presence {
    #[default]
    Stayed,
    Added,
    Removed,
}

impl Feed {
    pub(crate) fn subscribe(&mut self) -> Observer {
        let backlog = Arc::default();
        self.backlogs.retain(|backlog| backlog.strong_count() > 0);
        self.backlogs.push(Arc::downgrade(&backlog));
        Observer(backlog)
    }

    #[inline]
    pub(crate) fn is_observed(&self) -> bool {
        !self.backlogs.is_empty()
    }

    pub(crate) fn publish(&mut self, object: AnyHandle, event: Event) {
        self.backlogs.retain(|backlog| {
            let entered = backlog
                .upgrade()
                .map(|backlog| enter(&mut lock(&backlog), object, event));
            entered.is_some()
        });
    }

    /// Empties the observer's backlog, unless it subscribed to another feed.
    pub(crate) fn take(&self, observer: &Observer) -> Option<Backlog> {
        let is_its = |backlog: &Weak<_>| backlog.as_ptr() == Arc::as_ptr(&observer.0);
        (self.backlogs.iter().any(is_its)).then(|| std::mem::take(&mut *lock(&observer.0)))
    }
}

fn enter(backlog: &mut Backlog, object: AnyHandle, event: Event) {
    let news = backlog.entry(object).or_default();
    match event {
        Event::Added if news.presence == Presence::Removed => news.presence = Presence::Stayed,
        Event::Added => news.presence = Presence::Added,
        Event::Removed if news.presence == Presence::Added => _ = backlog.remove(&object),
        Event::Removed => news.presence = Presence::Removed,
        Event::Edited => (news.edited, news.affects_dependents) = (true, true),
        Event::Relinked => (news.relinked, news.affects_dependents) = (true, true),
        Event::Affected => (news.affected, news.affects_dependents) = (true, true),
        Event::PinToggled => news.relinked = true,
        Event::Notified => news.affects_dependents = true,
    }
}

fn lock(backlog: &Mutex<Backlog>) -> MutexGuard<'_, Backlog> {
    backlog.lock().unwrap_or_else(PoisonError::into_inner)
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Observer").finish_non_exhaustive()
    }
}
