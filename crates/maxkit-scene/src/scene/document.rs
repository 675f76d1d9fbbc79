use std::fmt;
use std::ops::Index;

use maxkit_anim::Time;
use maxkit_refgraph::{AnyHandle, Class, Graph, GraphError, Handle, Registry, Slot};

use crate::classes::built_in_classes;
use crate::error::SceneError;
use crate::evaluator::{Expiry, Query};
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

    #[inline]
    pub(super) fn query(&self) -> Query<'_> {
        Query::new(&self.graph, self.time, &self.expiry)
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
