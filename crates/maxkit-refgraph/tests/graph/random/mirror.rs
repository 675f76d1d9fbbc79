//! An observer that reads of the graph only what the feed tells it to.

use std::collections::BTreeMap;

use maxkit_refgraph::{AnyHandle, Graph, Link, Observer};

use super::classes::{Data, data, total};

pub(super) struct Mirror {
    observer: Observer,
    pictures: BTreeMap<AnyHandle, Picture>,
}

#[derive(Debug, PartialEq)]
struct Picture {
    data: Data,
    pinned: bool,
    links: Vec<Link>,
    total: u32,
}

impl Picture {
    fn of(graph: &Graph, object: AnyHandle) -> Self {
        Self {
            data: data(graph, object),
            pinned: graph.is_pinned(object).unwrap(),
            links: graph.links(object).unwrap().map(|slot| slot.1).collect(),
            total: total(graph, object),
        }
    }

    fn of_all(graph: &Graph) -> BTreeMap<AnyHandle, Self> {
        let objects = graph.objects().into_iter();
        objects
            .map(|object| (object, Self::of(graph, object)))
            .collect()
    }
}

impl Mirror {
    pub(super) fn new(graph: &mut Graph) -> Self {
        Self {
            observer: graph.observe(),
            pictures: Picture::of_all(graph),
        }
    }

    /// Applies the changes, which must give the picture that reading everything gives.
    pub(super) fn catch_up(&mut self, graph: &Graph) {
        let changes = graph.changes(&self.observer).unwrap();
        for object in &changes.removed {
            assert!(self.pictures.remove(object).is_some());
        }
        for object in changes.outdated() {
            let (known, now) = (
                self.pictures.get_mut(&object).unwrap(),
                Picture::of(graph, object),
            );
            known.total = now.total;
            if changes.edited.contains(&object) {
                known.data = now.data;
            }
            if changes.relinked.contains(&object) {
                (known.pinned, known.links) = (now.pinned, now.links);
            }
        }
        for &object in &changes.added {
            assert!(
                self.pictures
                    .insert(object, Picture::of(graph, object))
                    .is_none()
            );
        }
        assert_eq!(self.pictures, Picture::of_all(graph));
    }
}
