use std::fmt;
use std::ops::Index;

use maxkit_anim::Time;
use maxkit_refgraph::{AnyHandle, Class, Graph, GraphError, Handle, Registry, Slot};

use crate::classes::built_in_classes;
use crate::error::SceneError;
use crate::evaluator::{Expiry, Playback, Query};
use crate::node::FIRST_MERGED_RANK;
use crate::settings::Settings;
use crate::unit::Unit;

/// Nodes with their objects, modifiers and materials, in a reference [`Graph`].
///
/// Read an object with `scene[handle]`. Edit it, and undo, through
/// [`graph_mut`](Self::graph_mut); history is off until
/// [`set_undo_limit`](Graph::set_undo_limit). Each method that changes the scene is one undo step,
/// and changes nothing if it fails. The [crate's page](crate) has an example.
pub struct Scene {
    pub(super) graph: Graph,
    pub(super) settings: Handle<Settings>,
    /// The built-in classes and the user's.
    pub(super) registry: Registry,
    pub(super) time: Time,
    pub(super) expiry: Expiry,
    pub(super) playback: Playback,
    /// Every animation, layer and set that was added or merged, so that a paste finds those of its
    /// names without a look at every object. Undo may bring a deleted one back, so none is taken out.
    pub(super) named: Vec<AnyHandle>,
    /// Above the ranks of all roots that were merged.
    pub(super) next_merged_rank: u32,
}

impl Scene {
    /// An empty scene without a unit.
    pub fn new() -> Self {
        let mut graph = Graph::new();
        let settings = add_pinned(&mut graph, Settings::default());
        Self {
            graph,
            settings,
            registry: built_in_classes(),
            time: Time::ZERO,
            expiry: Expiry::default(),
            playback: Playback::default(),
            named: Vec::new(),
            next_merged_rank: FIRST_MERGED_RANK,
        }
    }

    /// The graph that holds everything in the scene.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The graph, to edit objects, undo, redo, and link classes of your own.
    pub fn graph_mut(&mut self) -> &mut Graph {
        &mut self.graph
    }

    /// Adds an object, a modifier, a material or a texture, ready to be put to use. Once used, it
    /// lives as long as something uses it.
    pub fn add<T: Class>(&mut self, object: T) -> Handle<T> {
        self.graph.add(object)
    }

    /// The length that 1.0 stands for, if that is known.
    pub fn unit(&self) -> Option<Unit> {
        self.graph.get(self.settings).ok()?.unit
    }

    /// Says what 1.0 stands for. Nothing is rescaled.
    ///
    /// # Errors
    /// If the scene's settings object was removed from the graph.
    pub fn set_unit(&mut self, unit: Option<Unit>) -> Result<(), SceneError> {
        Ok(self
            .graph
            .edit(self.settings, |settings| settings.unit = unit)?)
    }

    /// Runs `edits` as one named undo step. If it fails or panics, all it did is rolled back.
    ///
    /// # Errors
    /// The error of `edits`.
    pub fn transact<R, E>(
        &mut self,
        name: &str,
        edits: impl FnOnce(&mut Self) -> Result<R, E>,
    ) -> Result<R, E> {
        Graph::transact_in(self, Self::graph_mut, name, edits)
    }

    /// Holds back the notices of all edits in `edits`, and delivers them together at its end.
    ///
    /// An edit of a node is told to all its descendants, so use this to edit many nodes of a deep
    /// hierarchy. Inside the batch, transforms and meshes that were read before may be out of date.
    pub fn batch<R>(&mut self, edits: impl FnOnce(&mut Self) -> R) -> R {
        Graph::batch_in(self, Self::graph_mut, edits)
    }

    /// One undo step that is also one batch.
    pub(super) fn transact_batch(
        &mut self,
        name: &str,
        edits: &mut dyn FnMut(&mut Self) -> Result<(), SceneError>,
    ) -> Result<(), SceneError> {
        self.transact(name, |scene| scene.batch(edits))
    }

    /// Adds an animation, a layer or a set.
    pub(super) fn add_named<T: Class>(&mut self, object: T) -> Handle<T> {
        let handle = add_pinned(&mut self.graph, object);
        self.named.push(handle.any());
        handle
    }

    #[inline]
    pub(super) fn query(&self) -> Query<'_> {
        Query::new(
            &self.graph,
            self.settings,
            self.time,
            &self.expiry,
            Some(&self.playback),
        )
    }

    pub(super) fn set_slot(
        &mut self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
        target: Option<AnyHandle>,
    ) -> Result<(), SceneError> {
        match target {
            Some(target) => self.graph.replace_reference(maker, slot, target)?,
            None => self.graph.clear_reference(maker, slot)?,
        }
        Ok(())
    }

    /// A slot's target, unless it is of another class, as a stand-in is.
    pub(super) fn target<T: Class>(
        &self,
        maker: impl Into<AnyHandle>,
        slot: Slot,
    ) -> Result<Option<Handle<T>>, SceneError> {
        Ok(self
            .graph
            .reference(maker, slot)?
            .and_then(|target| self.cast(target)))
    }

    pub(super) fn cast<T: Class>(&self, object: AnyHandle) -> Option<Handle<T>> {
        // Asking first spares the error's allocation.
        let is_match = self.graph.get_any(object).ok()?.is::<T>();
        is_match.then(|| self.graph.downcast(object).ok())?
    }

    pub(super) fn wrong_role(&self, object: AnyHandle, expected: &'static str) -> SceneError {
        match self.graph.class_info(object) {
            Ok(class) => SceneError::WrongRole {
                class: class.name.to_owned(),
                expected,
            },
            Err(error) => error.into(),
        }
    }
}

pub(super) fn add_pinned<T: Class>(graph: &mut Graph, object: T) -> Handle<T> {
    let added = graph.transact(&format!("Add {}", T::NAME), |graph| {
        let handle = graph.add(object);
        graph.pin(handle).map(|()| handle)
    });
    added.unwrap_or_else(|error: GraphError| unreachable!("a new object can be pinned: {error}"))
}

impl Default for Scene {
    fn default() -> Self {
        Self::new()
    }
}

/// Panics if the handle is stale. [`Graph::get`] is the checked twin.
impl<T: Class> Index<Handle<T>> for Scene {
    type Output = T;

    fn index(&self, handle: Handle<T>) -> &T {
        &self.graph[handle]
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Scene");
        fields
            .field("unit", &self.unit())
            .field("graph", &self.graph)
            .finish_non_exhaustive()
    }
}
