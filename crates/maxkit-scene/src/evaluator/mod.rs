//! Works out transforms, meshes and parameters at one time, and keeps what stays true.

mod controllers;
mod expiry;
mod meshes;
mod playback;
mod query;
mod renewal;
mod transforms;

pub(crate) use expiry::Expiry;
pub(crate) use playback::Playback;
pub(crate) use query::{Playing, Query};
pub(crate) use renewal::{forget_world, renew};

use maxkit_anim::Time;
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, AnyObject, Graph, Handle, ParameterValue, Slot};

use crate::cache::Validity;
use crate::error::SceneError;
use crate::evaluation::{Caller, Host, Outcome};
use crate::node::Node;
use crate::stack::Evaluated;
use query::Task;

impl Host for Query<'_> {
    fn graph(&self) -> &Graph {
        self.graph
    }

    fn time(&self) -> Time {
        self.time
    }

    fn world_transform(&self, node: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
        self.world(node, caller)
    }

    fn bone_transforms(
        &self,
        skin: AnyHandle,
        count: usize,
        caller: Caller,
    ) -> Outcome<Vec<Option<Matrix3>>> {
        let (mut worlds, mut validity) = (Vec::with_capacity(count), Validity::ALWAYS);
        for slot in (0..count).map(Slot::Direct) {
            // The playback knows its members to be nodes, which spares a visit to each.
            let world = |bone| match self.played(bone) {
                Some(world) => Ok(world),
                None => self.world(self.graph.downcast(bone)?, caller),
            };
            let world = self.graph.reference(skin, slot)?.map(world).transpose()?;
            worlds.push(world.map(|world| validity.using(world)));
        }
        Ok(validity.of(worlds))
    }

    fn object_transform(&self, node: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
        self.object_to_world(node, caller)
    }

    fn mesh(&self, node: Handle<Node>, caller: Caller) -> Outcome<Option<Mesh>> {
        let result = self.stack_result(node, caller)?;
        Ok(result.validity.of(result.value.mesh.clone()))
    }

    fn stack(&self, stack: AnyHandle, caller: Caller) -> Outcome<Evaluated> {
        Ok(match caller.node {
            Some(node) => self.result_of(Some(stack), node, caller)?.into_owned(),
            None => Validity::ALWAYS.of(Evaluated::default()),
        })
    }

    fn controller_value(&self, controller: AnyHandle, caller: Caller) -> Outcome<ParameterValue> {
        self.value_of(controller, caller)
    }

    fn driven_copy(&self, object: AnyHandle, caller: Caller) -> Outcome<Option<AnyObject>> {
        self.driven(object, caller)
    }
}

impl Query<'_> {
    /// Runs one of the query's methods from the top.
    ///
    /// Classes ask for linked nodes from inside their own code, so a long chain of links would
    /// overflow the stack. A request that lies too deep is put off instead: the evaluation is
    /// abandoned, that request is answered first, and the evaluation starts again.
    #[inline]
    pub(crate) fn run<T>(
        &self,
        request: impl Fn(Caller) -> Result<T, SceneError>,
    ) -> Result<T, SceneError> {
        loop {
            match request(Caller::default()) {
                Ok(value) => return Ok(value),
                Err(error) => self.perform_deferred(error)?,
            }
        }
    }

    /// As [`run`](Self::run), for what is read of an object. If that fails, the change feed still
    /// names the object at another time, where it may succeed.
    #[inline]
    pub(crate) fn run_for<T>(
        &self,
        object: AnyHandle,
        request: impl Fn(Caller) -> Result<T, SceneError>,
    ) -> Result<T, SceneError> {
        (self.run(request))
            .inspect_err(|_| self.watch(object, Validity::of_failure(self.time).of(())))
    }

    /// As [`run_for`](Self::run_for), for a result that no cache keeps.
    pub(crate) fn read<T>(
        &self,
        object: AnyHandle,
        request: impl Fn(Caller) -> Outcome<T>,
    ) -> Result<T, SceneError> {
        Ok(self.watch(object, self.run_for(object, request)?))
    }

    /// Answers the request that was put off and those that it puts off, or else returns `error`.
    #[cold]
    fn perform_deferred(&self, error: SceneError) -> Result<(), SceneError> {
        let mut waiting = vec![self.take_deferred().ok_or(error)?];
        while let Some(task) = waiting.pop() {
            if let Err(error) = self.perform(task) {
                waiting.extend([task, self.take_deferred().ok_or(error)?]);
            }
        }
        Ok(())
    }

    fn perform(&self, task: Task) -> Result<(), SceneError> {
        match task {
            Task::Transform(node) => self.world(node, Caller::default()).map(drop),
            Task::Mesh(node, top) => self.result_of(top, node, Caller::default()).map(drop),
        }
    }
}
