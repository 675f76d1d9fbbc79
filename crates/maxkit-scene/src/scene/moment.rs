use std::borrow::Cow;
use std::fmt;

use maxkit_anim::{Interval, Time};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, AnyObject, Class, GraphError, Handle, ParameterValue};

use super::document::Scene;
use crate::animation::Animation;
use crate::error::SceneError;
use crate::evaluation::typed_or;
use crate::evaluator::{Playing, Query};
use crate::node::Node;

/// A scene as it is at one time, with the values that its controllers give.
///
/// It leaves the scene's own time alone, so an exporter can sample an animation through a shared
/// reference. It remembers its results, so use one moment for all the nodes of a frame.
///
/// ```
/// use maxkit_anim::{Time, Track};
/// use maxkit_math::Point3;
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let lift = scene.add_node(Node::new("Lift"));
/// let keys = [(Time::ZERO, Point3::ZERO), (Time::from_seconds(4.0), Point3::Z * 8.0)];
/// scene.animate(lift, "position", Track::linear(keys)?)?;
///
/// let later = scene.at(Time::from_seconds(1.0));
/// assert_eq!(later.world_transform(lift)?.translation().z, 2.0);
/// assert_eq!(scene.world_transform(lift)?.translation().z, 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Moment<'s>(Query<'s>);

/// # Sampling
impl Scene {
    /// The scene at its current time.
    pub fn now(&self) -> Moment<'_> {
        Moment(self.query())
    }

    /// The scene at another time.
    pub fn at(&self, time: Time) -> Moment<'_> {
        Moment(self.query().moved(usable(time), Playing::AsInScene))
    }
}

/// No interval holds a time that is not finite, so the nearest finite one stands for it.
pub(super) fn usable(time: Time) -> Time {
    match time.seconds() {
        seconds if seconds.is_nan() => Time::ZERO,
        _ => time.clamp(Time::MIN, Time::MAX),
    }
}

impl<'s> Moment<'s> {
    /// The same time with another animation playing, or with none.
    #[must_use]
    pub fn playing(self, animation: Option<Handle<Animation>>) -> Self {
        Self(self.0.moved(self.0.time, Playing::Instead(animation)))
    }

    /// The time.
    pub fn time(&self) -> Time {
        self.0.time
    }

    /// An object with the values that its animated parameters have at this time. A node's
    /// `transform` is its [local](Self::local_transform) one, whatever drives it.
    ///
    /// # Errors
    /// If the handle is stale, or a controller fails.
    pub fn get<T: Class>(&self, object: Handle<T>) -> Result<Cow<'s, T>, SceneError> {
        Ok(typed_or(
            self.driven(object.any())?,
            self.0.graph.get(object)?,
        ))
    }

    /// The value that a parameter has at this time, whether it is animated or not.
    ///
    /// # Errors
    /// If the handle is stale, there is no such parameter, or a controller fails.
    pub fn parameter(
        &self,
        object: impl Into<AnyHandle>,
        name: &str,
    ) -> Result<ParameterValue, SceneError> {
        let object = object.into();
        Ok(match self.driven(object)? {
            Some(driven) => driven.parameter(name).map_err(GraphError::from)?,
            None => self.0.graph.parameter(object, name)?,
        })
    }

    /// The times around this one at which all of an object's parameters are the same.
    ///
    /// # Errors
    /// If the handle is stale, or a controller fails.
    pub fn validity(&self, object: impl Into<AnyHandle>) -> Result<Interval, SceneError> {
        let object = object.into();
        let driven = self
            .0
            .run_for(object, |caller| self.0.driven(object, caller))?;
        Ok(driven.validity.interval)
    }

    /// From the node's space into its parent's.
    ///
    /// # Errors
    /// If the handle is stale, a controller fails, or one places the node in the world under a
    /// parent that is scaled to nothing.
    pub fn local_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        self.0.read(node.any(), |caller| self.0.local(node, caller))
    }

    /// The times around this one at which the node's [local transform](Self::local_transform) is
    /// the same. It is [`Interval::FOREVER`] for a node that does not move within its parent.
    ///
    /// # Errors
    /// As for the transform.
    #[doc(alias = "Validity")]
    pub fn transform_validity(&self, node: Handle<Node>) -> Result<Interval, SceneError> {
        Ok(self
            .0
            .run_for(node.any(), |caller| self.0.local(node, caller))?
            .validity
            .interval)
    }

    /// As [`Scene::world_transform`].
    ///
    /// # Errors
    /// If the handle is stale, or a controller fails.
    #[inline]
    pub fn world_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        Ok(self
            .0
            .run_for(node.any(), |caller| self.0.world(node, caller))?
            .value)
    }

    /// As [`Scene::object_transform`].
    ///
    /// # Errors
    /// If the handle is stale, or a controller fails.
    pub fn object_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        self.0
            .read(node.any(), |caller| self.0.object_to_world(node, caller))
    }

    /// As [`Scene::mesh`].
    ///
    /// # Errors
    /// If the handle is stale, or the object, a modifier or a controller fails.
    pub fn mesh(&self, node: Handle<Node>) -> Result<Option<Mesh>, SceneError> {
        let result = self
            .0
            .run_for(node.any(), |caller| self.0.stack_result(node, caller))?;
        Ok(result.value.mesh.clone())
    }

    /// The times around this one at which the node's mesh is the same.
    ///
    /// # Errors
    /// As for the [mesh](Self::mesh).
    #[doc(alias = "ObjectValidity")]
    pub fn mesh_validity(&self, node: Handle<Node>) -> Result<Interval, SceneError> {
        Ok(self
            .0
            .run_for(node.any(), |caller| self.0.stack_result(node, caller))?
            .validity
            .interval)
    }

    /// The node's mesh as it would be with some modifiers switched off, such as its skin.
    ///
    /// # Errors
    /// As for the [mesh](Self::mesh).
    pub fn mesh_without(
        &self,
        node: Handle<Node>,
        is_left_out: impl Fn(AnyHandle) -> bool,
    ) -> Result<Option<Mesh>, SceneError> {
        self.0.read(node.any(), |caller| {
            self.0.mesh_without(node, &is_left_out, caller)
        })
    }

    /// The times around this one at which the [mesh without](Self::mesh_without) those modifiers is
    /// the same.
    ///
    /// # Errors
    /// As for the [mesh](Self::mesh).
    pub fn mesh_validity_without(
        &self,
        node: Handle<Node>,
        is_left_out: impl Fn(AnyHandle) -> bool,
    ) -> Result<Interval, SceneError> {
        let mesh = |caller| self.0.mesh_without(node, &is_left_out, caller);
        Ok(self.0.run_for(node.any(), mesh)?.validity.interval)
    }

    fn driven(&self, object: AnyHandle) -> Result<Option<AnyObject>, SceneError> {
        self.0.read(object, |caller| self.0.driven(object, caller))
    }
}

impl fmt::Debug for Moment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Moment")
            .field("time", &self.0.time)
            .finish_non_exhaustive()
    }
}
