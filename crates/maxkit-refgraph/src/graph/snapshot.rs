//! Read-only copies of a graph.

use std::ops::Deref;

use crate::model::Graph;

/// A document as it was at one moment, for a thread that saves or renders while editing goes on.
///
/// It derefs to the [`Graph`], so all that reads a graph works on it, with the document's handles.
/// Its [revision](Graph::revision) is the one that the document had. It has no history.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Light { watts: u32 }
/// # impl Class for Light { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Light"; }
/// let mut graph = Graph::new();
/// let lamp = graph.add(Light { watts: 40 });
///
/// let snapshot = graph.snapshot();
/// let renderer = std::thread::spawn(move || snapshot[lamp].watts);
/// graph.edit(lamp, |light| light.watts = 60)?;
/// assert_eq!(renderer.join().unwrap(), 40);
/// # Ok::<(), GraphError>(())
/// ```
#[derive(Debug)]
pub struct Snapshot<T = Graph>(T);

impl<T> Snapshot<T> {
    /// Wraps the copy in a document type of your own, which is then read-only too.
    pub fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Snapshot<U> {
        Snapshot(wrap(self.0))
    }
}

impl<T> Deref for Snapshot<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// # Snapshots
impl Graph {
    /// A read-only copy of the document as it is now. It changes nothing that can be seen.
    ///
    /// The copying is put off, which is why this needs `&mut self`. Objects are cloned, 128 at a
    /// time, when either side first uses them, so no cache is ever shared. The table of links is
    /// copied only if objects or links are added or removed while the snapshot lives.
    pub fn snapshot(&mut self) -> Snapshot {
        let mut copy = Self {
            topology: self.topology.share(),
            data: self.data.lazy_copy(),
            serials: self.serials.fork(),
            journal: self.journal.fork(),
            ..Self::default()
        };
        // What an open batch holds back would never reach the copy's caches otherwise.
        copy.mailbox.changes.clone_from(&self.mailbox.changes);
        copy.deliver();
        Snapshot(copy)
    }
}
