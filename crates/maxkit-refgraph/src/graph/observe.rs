//! Telling those outside the graph what changed in it.

use crate::error::GraphError;
use crate::feed::{Changes, Event, Observer, Presence};
use crate::handle::{AnyHandle, NodeId};
use crate::model::Graph;
use crate::revision::Revision;

/// # Knowing what changed
impl Graph {
    /// The name of the document's present state.
    #[inline]
    pub fn revision(&self) -> Revision {
        self.journal.revision
    }

    /// Starts collecting changes for one more observer, such as a viewport or a panel.
    pub fn observe(&mut self) -> Observer {
        self.feed.subscribe()
    }

    /// What changed since the observer last asked, undo and redo included. The cost follows the
    /// changed objects and their dependents, not the size of the graph.
    ///
    /// # Errors
    /// If the observer belongs to another graph.
    pub fn changes(&self, observer: &Observer) -> Result<Changes, GraphError> {
        let backlog = self.feed.take(observer);
        let backlog = backlog.ok_or(GraphError::ForeignObserver)?;
        let (mut changes, mut sources) = (Changes::default(), Vec::new());
        for (&object, news) in &backlog {
            match news.presence {
                Presence::Added => changes.added.push(object),
                Presence::Removed => changes.removed.push(object),
                Presence::Stayed => {
                    changes.edited.extend(news.edited.then_some(object));
                    changes.relinked.extend(news.relinked.then_some(object));
                    changes.affected.extend(news.affected.then_some(object));
                    sources.extend(
                        news.affects_dependents
                            .then_some(self.topology.node(object)),
                    );
                }
            }
        }
        let topology = &*self.topology;
        let dependents = topology.reachable(sources, |node| topology.direct_makers(node));
        let was_known = |object: &AnyHandle| {
            let news = backlog.get(object);
            news.is_none_or(|news| news.presence == Presence::Stayed)
        };
        changes
            .affected
            .extend(dependents.into_iter().filter(was_known));
        for list in [
            &mut changes.added,
            &mut changes.removed,
            &mut changes.edited,
            &mut changes.relinked,
            &mut changes.affected,
        ] {
            list.sort_unstable();
            list.dedup();
        }
        Ok(changes)
    }

    /// Tells observers that these objects, and so their dependents, look different though the
    /// document is the same, as they do at another time of an animation.
    ///
    /// It is no edit: there is no step, no new revision and no notice. Stale handles are skipped.
    /// [`invalidate`](Self::invalidate) also has the objects drop their caches.
    pub fn report_affected(&mut self, objects: impl IntoIterator<Item = impl Into<AnyHandle>>) {
        if self.feed.is_observed() {
            for object in objects {
                if let Ok(node) = self.topology.resolve(object.into()) {
                    self.publish(node, Event::Affected);
                }
            }
        }
    }

    #[inline]
    pub(crate) fn publish(&mut self, node: NodeId, event: Event) {
        if self.feed.is_observed() {
            self.feed.publish(self.topology.handle(node), event);
        }
    }
}
