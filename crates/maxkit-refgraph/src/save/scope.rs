//! One save, from its options to its end.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use super::asking::Answers;
use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::ids::Release;
use crate::limits::LoadLimits;
use crate::model::{Graph, Object, ReferenceSaveManager};
use crate::plan::Plan;
use crate::spec::Author;

/// One save of a graph: its options, its temporary objects, and every object's
/// [`ReferenceSaveManager`].
///
/// Write an archive with [`to_writer`](Self::to_writer) or [`to_path`](Self::to_path), or read
/// the prepared objects for a format of your own. The scope only borrows the graph, so the graph
/// is the same afterwards, whatever happens. Dropping the scope drops the temporary objects.
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Node;
/// # impl Class for Node {
/// #     const ID: ClassId = ClassId(1, 1);
/// #     const NAME: &str = "Node";
/// #     fn save(&self, _: &mut ChunkWriter) -> Result<(), PayloadError> { Ok(()) }
/// #     fn load(_: &mut ChunkReader) -> Result<Self, PayloadError> { Ok(Node) }
/// # }
/// let mut graph = Graph::new();
/// let [chair, leg, _table] = [(); 3].map(|()| graph.add(Node));
/// graph.push_slot(chair, Link::strong(leg))?;
///
/// let mut file = Vec::new();
/// graph.save().only([chair]).to_writer(&mut file)?;
///
/// let mut registry = Registry::new();
/// registry.register::<Node>()?;
/// let (loaded, report) = Graph::load(&file[..], &registry)?;
/// assert_eq!((loaded.len(), report.roots.len()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "PostSave")]
#[must_use = "nothing is saved until `to_writer` or `to_path` is called"]
pub struct SaveScope<'g> {
    pub(crate) graph: &'g Graph,
    pub(crate) plan: Plan,
    pub(super) temporaries: Vec<Arc<dyn Object>>,
    pub(super) roots: Option<Vec<AnyHandle>>,
    /// The graph's objects in the order of creation.
    pub(super) nodes: Vec<NodeId>,
    pub(super) answers: Answers,
    pub(crate) limits: LoadLimits,
}

/// # Saving
impl Graph {
    /// Opens a save of the whole graph: `graph.save().to_path("scene.mkit")`.
    pub fn save(&self) -> SaveScope<'_> {
        let nodes = self.topology.live_nodes();
        SaveScope {
            graph: self,
            plan: Plan::default(),
            temporaries: Vec::new(),
            roots: None,
            nodes,
            answers: Answers::default(),
            limits: LoadLimits::default(),
        }
    }
}

impl SaveScope<'_> {
    /// Makes this a partial save: of these roots, and what their persistent links lead to.
    /// No other object can fail it.
    pub fn only(mut self, roots: impl IntoIterator<Item = impl Into<AnyHandle>>) -> Self {
        self.roots = Some(roots.into_iter().map(Into::into).collect());
        self.plan.outcome = None;
        self
    }

    /// Names the release that is to read the file. Classes [see it](ReferenceSaveManager::release),
    /// and the file records it. Classes that have been asked already are asked again.
    pub fn for_release(mut self, release: Release) -> Self {
        self.plan.release = Some(release);
        self.ask_again()
    }

    /// Hands classes a value that they can [ask for](ReferenceSaveManager::setting) by its type.
    /// Classes that have been asked already are asked again.
    pub fn with_setting(mut self, setting: impl Any + Send + Sync) -> Self {
        self.plan.settings.push(Box::new(setting));
        self.ask_again()
    }

    /// Names the limits that the file will be loaded with, if they are not the default ones. An
    /// archive that is past them is refused now, not when it is needed.
    pub fn with_limits(mut self, limits: LoadLimits) -> Self {
        self.limits = limits;
        self
    }

    /// The data of an object of the graph, or of a temporary one.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn get_any(&self, object: impl Into<AnyHandle>) -> Result<&dyn Any, GraphError> {
        Ok(self
            .object_at(self.plan.resolve(&self.graph.topology, object.into())?)?
            .as_any())
    }

    fn ask_again(mut self) -> Self {
        self.answers.outdate();
        self.plan.outcome = None;
        self
    }

    #[inline]
    pub(super) fn manager_at(
        &mut self,
        node: NodeId,
        author: Author,
    ) -> (ReferenceSaveManager<'_>, &mut Answers) {
        self.plan.author = author;
        let manager = ReferenceSaveManager {
            graph: self.graph,
            plan: &mut self.plan,
            temporaries: &mut self.temporaries,
            node,
        };
        (manager, &mut self.answers)
    }

    #[inline(always)]
    pub(crate) fn object_at(&self, node: NodeId) -> Result<&dyn Object, GraphError> {
        match Plan::temporary_index(&self.graph.topology, node) {
            Some(index) => Ok(&*self.temporaries[index]),
            None => self.graph.object_at(node),
        }
    }

    pub(crate) fn handle(&self, node: NodeId) -> AnyHandle {
        Plan::handle(&self.graph.topology, node)
    }

    /// The object and its class, for an error.
    pub(crate) fn name(&self, node: NodeId) -> (AnyHandle, String) {
        let class = self
            .object_at(node)
            .map_or("", |data| data.class_info().name);
        (self.handle(node), class.to_owned())
    }
}

impl fmt::Debug for SaveScope<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SaveScope")
            .field("roots", &self.roots)
            .field("release", &self.plan.release)
            .finish_non_exhaustive()
    }
}
