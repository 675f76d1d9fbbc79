//! The directory of one cloning operation, and its scope.

use std::collections::VecDeque;
use std::fmt;

use crate::directory::Mapping;
use crate::error::GraphError;
use crate::handle::{AnyHandle, HandleLike};
use crate::link::{Link, Remap, Slot};
use crate::model::{Graph, RemapDir};

/// # Cloning
impl Graph {
    /// Runs a cloning operation with a new [`RemapDir`], then backpatches. It is one transaction.
    ///
    /// # Errors
    /// The error of `operation` or of the [backpatch](RemapDir::backpatch). Nothing has changed then.
    #[doc(alias = "NewRemapDir", alias = "DeleteThis")]
    pub fn remap<R, E: From<GraphError>>(
        &mut self,
        operation: impl FnOnce(&mut RemapDir<'_>) -> Result<R, E>,
    ) -> Result<R, E> {
        self.transact("Clone", |graph| graph.lend_directory(None, operation))
    }

    pub(super) fn lend_directory<R, E: From<GraphError>>(
        &mut self,
        source: Option<&Self>,
        operation: impl FnOnce(&mut RemapDir<'_>) -> Result<R, E>,
    ) -> Result<R, E> {
        let mut dir = RemapDir {
            sweep: std::mem::take(&mut self.remap_sweep),
            mapping: Mapping {
                table: std::mem::take(&mut self.remap_table),
                pairs: Vec::new(),
                mark: source.unwrap_or(self).topology.mark,
            },
            graph: self,
            source,
            policy: None,
            unfinished: VecDeque::new(),
            is_finishing: false,
            slot_patches: Vec::new(),
            data_patches: Vec::new(),
            post_patches: VecDeque::new(),
        };
        let result = operation(&mut dir).and_then(|value| Ok(dir.backpatch().map(|()| value)?));
        dir.graph.remap_table = dir.mapping.table;
        dir.graph.remap_sweep = dir.sweep;
        result
    }

    /// Clones an object and all that it owns, as far as the classes' [choices](crate::Class::remap) go.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "CloneRefHierarchy")]
    pub fn deep_copy<H: HandleLike>(&mut self, original: H) -> Result<H, GraphError> {
        self.remap(|dir| dir.clone_ref(original))
    }

    /// Clones one object. The clone has the same targets, except that a link to the object itself
    /// leads to the clone, and a slot that the class [drops](Remap::Drop) is null.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn shallow_copy<H: HandleLike>(&mut self, original: H) -> Result<H, GraphError> {
        self.remap(|dir| {
            dir.set_policy(|graph, maker, slot, link| {
                let choice = graph.object(maker).ok()?.remap(slot, link.kind);
                (choice == Remap::Clone).then_some(Remap::Patch)
            });
            dir.clone_ref(original)
        })
    }
}

impl RemapDir<'_> {
    /// The object's clone, if it has one yet. Nothing is cloned.
    ///
    /// A typed handle finds nothing if its object was [mapped](Self::add_entry) to another type.
    #[doc(alias = "FindMapping")]
    pub fn find_mapping<H: HandleLike>(&self, original: H) -> Option<H> {
        self.retype(original, self.mapping.get(original.target()?)?)
            .ok()
    }

    /// Makes `clone` the clone of `original`. An object mapped to itself is shared, not cloned.
    ///
    /// # Errors
    /// If a handle is stale, or `original` is already mapped to another object.
    #[doc(alias = "AddEntry")]
    pub fn add_entry(
        &mut self,
        original: impl Into<AnyHandle>,
        clone: impl Into<AnyHandle>,
    ) -> Result<(), GraphError> {
        let (original, clone) = (original.into(), clone.into());
        self.source().topology.resolve(original)?;
        self.graph.topology.resolve(clone)?;
        match self.mapping.get(original) {
            Some(mapped) if mapped != clone => return Err(GraphError::AlreadyMapped(original)),
            Some(_) => {}
            None => {
                self.mapping.cover(self.source().topology.place_count());
                self.mapping.insert(original, clone);
            }
        }
        Ok(())
    }

    /// Every original with its clone, in the order they were entered.
    pub fn pairs(&self) -> &[(AnyHandle, AnyHandle)] {
        &self.mapping.pairs
    }

    /// Overrules the classes' [choices](crate::Class::remap) for what is cloned from now on.
    ///
    /// `policy` gets the [source](Self::source), an original, one of its slots and the link there, which is never
    /// null. It answers `None` to leave the choice to the class, and may be asked more than once.
    pub fn set_policy(
        &mut self,
        policy: impl Fn(&Graph, AnyHandle, Slot, Link) -> Option<Remap> + 'static,
    ) {
        self.policy = Some(Box::new(policy));
    }

    /// The graph, with the clones made so far.
    pub fn graph(&self) -> &Graph {
        self.graph
    }

    /// The graph of the originals. That is [`graph`](Self::graph), except in a
    /// [copy between graphs](Graph::remap_from).
    #[inline]
    pub fn source(&self) -> &Graph {
        self.source.unwrap_or(self.graph)
    }

    /// The graph, for edits that belong to the operation. A pending patch knows its slot by
    /// number, so [backpatch](Self::backpatch) before renumbering a clone's slots.
    pub fn graph_mut(&mut self) -> &mut Graph {
        self.graph
    }

    /// `clone` in the form of `original`.
    pub(super) fn retype<H: HandleLike>(
        &self,
        original: H,
        clone: AnyHandle,
    ) -> Result<H, GraphError> {
        check_type::<H>(self.graph, clone)?;
        Ok(original.with_target(clone))
    }
}

/// Checks that a handle of type `H` may name the object.
pub(super) fn check_type<H: HandleLike>(
    graph: &Graph,
    object: AnyHandle,
) -> Result<(), GraphError> {
    let data = graph.object(object)?;
    match H::required_type() {
        Some((required, expected)) if required != data.as_any().type_id() => {
            Err(GraphError::WrongType {
                object,
                expected,
                found: data.class_info().name.to_owned(),
            })
        }
        _ => Ok(()),
    }
}

impl fmt::Debug for RemapDir<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RemapDir")
            .field("pairs", &self.pairs())
            .finish_non_exhaustive()
    }
}
