//! A scene that Python owns, its history, and the names of its objects.

use std::sync::{RwLock, RwLockReadGuard, RwLockWriteGuard, TryLockError, TryLockResult};

use maxkit::refgraph::{AnyHandle, Class, Handle, UndoLimit};
use maxkit::scene::Scene;
use pyo3::prelude::*;

use crate::error::{Failure, Result};

#[pyclass(frozen, module = "maxkit._native")]
#[derive(Default)]
pub(crate) struct Document(RwLock<Scene>);

/// Names an object of a document, and keeps nothing alive.
#[pyclass(frozen, eq, hash, from_py_object, module = "maxkit._native")]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Object(pub(crate) AnyHandle);

impl Object {
    pub(crate) fn of(handle: impl Into<AnyHandle>) -> Self {
        Self(handle.into())
    }

    pub(crate) fn list<H: Into<AnyHandle>>(handles: impl IntoIterator<Item = H>) -> Vec<Self> {
        handles.into_iter().map(Self::of).collect()
    }

    /// The object is alive afterwards, so it is safe to index the scene with the handle.
    pub(crate) fn typed<T: Class>(self, scene: &Scene) -> Result<Handle<T>> {
        Ok(scene.graph().downcast(self.0)?)
    }
}

impl Document {
    pub(crate) fn scene(&self) -> Result<RwLockReadGuard<'_, Scene>> {
        unless_busy(self.0.try_read())
    }

    pub(crate) fn scene_mut(&self) -> Result<RwLockWriteGuard<'_, Scene>> {
        unless_busy(self.0.try_write())
    }
}

/// Waiting could never end, since the holder may be waiting for Python's lock.
fn unless_busy<G>(attempt: TryLockResult<G>) -> Result<G> {
    match attempt {
        Ok(guard) => Ok(guard),
        // A panic rolls its transaction back, so the scene is still sound.
        Err(TryLockError::Poisoned(poisoned)) => Ok(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => {
            let message = "the scene is busy: another call is still working on it";
            Err(Failure::new("scene", message, None, &[]))
        }
    }
}

#[pymethods]
impl Document {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn contains(&self, object: Object) -> Result<bool> {
        Ok(self.scene()?.graph().contains(object.0))
    }

    fn class_name(&self, object: Object) -> Result<String> {
        Ok(self.scene()?.graph().class_info(object.0)?.name.to_owned())
    }

    fn set_undo_limit(&self, steps: usize) -> Result<()> {
        let limit = match steps {
            0 => UndoLimit::Off,
            _ => UndoLimit::Steps(steps),
        };
        self.scene_mut()?.graph_mut().set_undo_limit(limit);
        Ok(())
    }

    fn undo(&self) -> Result<Option<String>> {
        Ok(self.scene_mut()?.graph_mut().undo()?)
    }

    fn redo(&self) -> Result<Option<String>> {
        Ok(self.scene_mut()?.graph_mut().redo()?)
    }

    fn begin(&self, name: &str) -> Result<()> {
        self.scene_mut()?.graph_mut().begin(name);
        Ok(())
    }

    fn commit(&self) -> Result<()> {
        Ok(self.scene_mut()?.graph_mut().commit()?)
    }

    fn rollback(&self) -> Result<()> {
        Ok(self.scene_mut()?.graph_mut().rollback()?)
    }
}
