//! Copying objects from one graph into another.

use crate::error::GraphError;
use crate::handle::HandleLike;
use crate::model::{Graph, RemapDir};

/// # Copying between graphs
///
/// A copy takes what a partial save would take, but needs no bytes, registry or `save`: the
/// objects asked for and all that their persistent links lead to, with their pins. That includes
/// what a class would [share](crate::Remap::Share) within one graph, but not what it
/// [drops](crate::Remap::Drop). Any other link leads to its target's copy, if there is one.
///
/// A link to an object that is not copied becomes null, and a handle to one is stale. The
/// exception is a paste from this graph's own [snapshot](Self::snapshot), where both go on naming
/// the object if it still exists.
impl Graph {
    /// Copies objects of another graph into this one as one undo step, and returns their copies.
    ///
    /// ```
    /// # use maxkit_refgraph::*;
    /// # #[derive(Clone)] struct Part;
    /// # impl Class for Part { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Part"; }
    /// let mut library = Graph::new();
    /// let [chair, table, oak] = [(); 3].map(|()| library.add(Part));
    /// library.push_slot(chair, Link::strong(oak))?;
    /// library.push_slot(table, Link::strong(oak))?;
    ///
    /// let mut room = Graph::new();
    /// let copies = room.copy_from(&library, [chair, table])?;
    /// assert_eq!(room.len(), 3); // They still share their material.
    /// assert!(room.contains(copies[0]) && !room.contains(chair));
    /// # Ok::<(), GraphError>(())
    /// ```
    ///
    /// # Errors
    /// If a handle is stale in `source`, or a class [refuses](crate::Class::after_clone).
    pub fn copy_from<H: HandleLike>(
        &mut self,
        source: &Self,
        originals: impl IntoIterator<Item = H>,
    ) -> Result<Vec<H>, GraphError> {
        self.remap_from(source, |dir| {
            let originals = originals.into_iter();
            originals.map(|original| dir.clone_ref(original)).collect()
        })
    }

    /// As [`remap`](Self::remap), with the originals in `source` and the clones in this graph.
    ///
    /// Use [`add_entry`](RemapDir::add_entry) to have an object of this graph stand for one of the
    /// source, and a [policy](RemapDir::set_policy) to leave out what a link would take along.
    ///
    /// # Errors
    /// As [`remap`](Self::remap).
    pub fn remap_from<R, E: From<GraphError>>(
        &mut self,
        source: &Self,
        operation: impl FnOnce(&mut RemapDir<'_>) -> Result<R, E>,
    ) -> Result<R, E> {
        self.transact("Copy", |graph| {
            graph.lend_directory(Some(source), operation)
        })
    }
}
