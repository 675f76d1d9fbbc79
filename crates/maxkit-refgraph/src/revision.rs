//! Names for the states of a document.

use std::fmt;

use crate::naming::random;

/// Names one state of one [`Graph`](crate::Graph): equal revisions mean equal documents.
///
/// Every change gives a revision that the graph never had. Undo, redo and rollback bring back the
/// one that the restored state had, so "modified since the last save" is a comparison.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Light;
/// # impl Class for Light { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Light"; }
/// let mut graph = Graph::new();
/// graph.set_undo_limit(UndoLimit::Steps(100));
/// let saved = graph.revision();
///
/// graph.add(Light);
/// assert_ne!(graph.revision(), saved);
/// graph.undo()?;
/// assert_eq!(graph.revision(), saved);
/// # Ok::<(), GraphError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Revision(u64);

/// Gives out the revisions of one graph. Their upper half starts at random, so that they differ
/// from other graphs', and only the lower half is shown.
pub(crate) struct Revisions(u64);

impl Revisions {
    #[inline]
    pub(crate) fn take(&mut self) -> Revision {
        self.0 = self.0.wrapping_add(1);
        Revision(self.0)
    }
}

impl Default for Revisions {
    fn default() -> Self {
        Self(random() << 32)
    }
}

impl fmt::Debug for Revision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Revision").field(&(self.0 as u32)).finish()
    }
}
