//! What a class can ask for while it is evaluated.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use maxkit_anim::{Interval, KeyValue, Time, Track};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::{AnyHandle, AnyObject, Class, Graph, Handle, ParameterValue, Slot, SlotList};

use crate::cache::{Timed, Validity};
use crate::error::SceneError;
use crate::node::Node;
use crate::stack::{Evaluated, ModifierContext};
use crate::unit::WorldScale;

/// Lets an object, a modifier or a controller reach the time, and what it links to, while it is
/// evaluated. The class is evaluated again when anything that it asked for changes.
///
/// An object that was [converted](crate::Scene::convert_unit) from another unit gets transforms in
/// the unit that it was made in, so it plays as it did there.
///
/// # Example: a modifier that follows a node
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
/// use maxkit_mesh::Mesh;
/// use maxkit_refgraph::Class;
/// use maxkit_scene::{BoxObject, Evaluation, EvaluationError, Modifier, Node, Scene};
///
/// #[derive(Clone, Default, Class)]
/// #[class(id = (0x7e02_66b1, 0x14c8_d93a), offers(dyn Modifier))]
/// #[slot(HANDLE: persistent_weak, class = Node)]
/// struct Follow;
///
/// impl Modifier for Follow {
///     fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation) -> Result<(), EvaluationError> {
///         if let Some(handle) = evaluation.node(Self::HANDLE)? {
///             mesh.transform(handle.world_transform()?)?;
///         }
///         Ok(())
///     }
/// }
///
/// let mut scene = Scene::new();
/// let [node, handle] = ["Box", "Handle"].map(|name| scene.add_node(Node::new(name)));
/// let (cube, follow) = (scene.add(BoxObject::new(2.0, 2.0, 2.0)), scene.add(Follow));
/// let stack = scene.set_object(node, cube)?;
/// scene.push_modifier(stack, follow)?;
/// scene.graph_mut().replace_reference(follow, Follow::HANDLE, handle)?;
///
/// scene.graph_mut().set_parameter(handle, "position", Point3::X)?;
/// assert_eq!(scene.world_bounds(node)?.max.x, 2.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Evaluation<'a> {
    pub(crate) host: &'a dyn Host,
    pub(crate) handle: AnyHandle,
    pub(crate) caller: Caller,
    pub(crate) context: &'a ModifierContext,
    pub(crate) trace: &'a Mutex<Trace>,
}

/// A node that the class under [`Evaluation`] links to.
#[derive(Clone, Copy, Debug)]
pub struct LinkedNode<'a> {
    evaluation: Evaluation<'a>,
    node: Handle<Node>,
}

/// What one evaluation has used and said so far.
pub(crate) struct Trace {
    pub(crate) validity: Validity,
    pub(crate) warnings: Vec<String>,
}

/// On whose behalf something is evaluated, and how deeply.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Caller {
    /// The node that errors name.
    pub(crate) node: Option<Handle<Node>>,
    /// Whether it is that node's transform that is being found.
    pub(crate) places_node: bool,
    pub(crate) controller_depth: u32,
    /// Of controllers and linked nodes together.
    pub(crate) depth: u32,
}

pub(crate) type Outcome<T> = Result<Timed<T>, SceneError>;

/// The evaluator, as the classes that it calls see it.
pub(crate) trait Host: Sync {
    fn graph(&self) -> &Graph;
    fn time(&self) -> Time;
    fn world_transform(&self, node: Handle<Node>, caller: Caller) -> Outcome<Matrix3>;
    /// The world transforms of the nodes in an object's first slots.
    fn bone_transforms(
        &self,
        skin: AnyHandle,
        count: usize,
        caller: Caller,
    ) -> Outcome<Vec<Option<Matrix3>>>;
    fn object_transform(&self, node: Handle<Node>, caller: Caller) -> Outcome<Matrix3>;
    fn mesh(&self, node: Handle<Node>, caller: Caller) -> Outcome<Option<Mesh>>;
    fn stack(&self, stack: AnyHandle, caller: Caller) -> Outcome<Evaluated>;
    fn controller_value(&self, controller: AnyHandle, caller: Caller) -> Outcome<ParameterValue>;
    /// The object with its controllers' values in its parameters, or `None` if it has none.
    fn driven_copy(&self, object: AnyHandle, caller: Caller) -> Outcome<Option<AnyObject>>;
}

impl<'a> Evaluation<'a> {
    /// The scene's graph. Objects in it have their stored values, not the animated ones.
    pub fn graph(&self) -> &'a Graph {
        self.host.graph()
    }

    /// The handle of the object, modifier or controller itself.
    pub fn handle(&self) -> AnyHandle {
        self.handle
    }

    /// The time. A class that asks for it is evaluated again at every other time.
    pub fn time(&self) -> Time {
        self.with_time(|time| (time, Interval::instant(time)))
    }

    /// Works a value out from the time, together with the interval for which it holds. The class
    /// is not evaluated again while the time stays in that interval.
    pub fn with_time<T>(&self, value_at: impl FnOnce(Time) -> (T, Interval)) -> T {
        let time = self.host.time();
        let (value, interval) = value_at(time);
        let interval = Some(interval).filter(|interval| interval.contains(time));
        self.using(Validity::during(interval.unwrap_or(Interval::instant(time))).of(value))
    }

    /// The value that a track has now.
    pub fn sample<T: KeyValue>(&self, track: &Track<T>) -> T {
        self.with_time(|time| track.sample(time))
    }

    /// What this use of a modifier knows of its place. Other classes get the default.
    pub fn context(&self) -> &'a ModifierContext {
        self.context
    }

    /// Says that the mesh is not all that it should be, without failing.
    /// [`Scene::mesh_warnings`](crate::Scene::mesh_warnings) lists what objects and modifiers said.
    pub fn warn(&self, message: impl Into<String>) {
        lock(self.trace).warnings.push(message.into());
    }

    /// The node in one of the class's strong or weak slots, or `None` if the slot is null.
    ///
    /// # Errors
    /// If there is no such slot, it is indirect, or its target is no node.
    pub fn node(&self, slot: Slot) -> Result<Option<LinkedNode<'a>>, SceneError> {
        let Some(target) = self.target(slot)? else {
            return Ok(None);
        };
        Ok(Some(LinkedNode {
            evaluation: *self,
            node: self.graph().downcast(target)?,
        }))
    }

    /// The object in one of the class's strong or weak slots, with the values that its animated
    /// parameters have now, or `None` if the slot is null.
    ///
    /// # Errors
    /// If there is no such slot, it is indirect, its target is no `T`, or a controller fails.
    pub fn object<T: Class>(&self, slot: Slot) -> Result<Option<Cow<'a, T>>, SceneError> {
        let Some(target) = self.target(slot)? else {
            return Ok(None);
        };
        let stored = self.graph().get(self.graph().downcast::<T>(target)?)?;
        Ok(Some(typed_or(self.driven_copy(target)?, stored)))
    }

    /// The value of the controller in one of the class's strong or weak slots, or `None` if the
    /// slot is null.
    ///
    /// # Errors
    /// If there is no such slot, it is indirect, or its target is no controller or fails.
    pub fn controller_value(&self, slot: Slot) -> Result<Option<ParameterValue>, SceneError> {
        let value = |target| self.answer(self.host.controller_value(target, self.caller));
        self.target(slot)?.map(value).transpose()
    }

    /// For a controller that places a node, the world transform of that node's parent. It is the
    /// identity for a node without a parent, and for any other class.
    ///
    /// # Errors
    /// If a controller of an ancestor fails.
    pub fn parent_transform(&self) -> Result<Matrix3, SceneError> {
        let placed = self.caller.node.filter(|_| self.caller.places_node);
        match placed.and_then(|node| Node::parent_in(self.graph(), node)) {
            Some(parent) => self.world_answer(self.host.world_transform(parent, self.caller)),
            None => Ok(Matrix3::IDENTITY),
        }
    }

    /// The [world transforms](LinkedNode::world_transform) of the nodes in the class's first slots.
    pub(crate) fn bone_transforms(&self, count: usize) -> Result<Vec<Option<Matrix3>>, SceneError> {
        let mut worlds = self.answer(self.host.bone_transforms(self.handle, count, self.caller))?;
        if WorldScale::of(self.graph(), self.handle).is_some() {
            for world in worlds.iter_mut().flatten() {
                *world = WorldScale::for_object(self.graph(), self.handle, *world);
            }
        }
        Ok(worlds)
    }

    /// The result of the stack in a slot of the class, or of one of its parts. A null slot gives
    /// no geometry.
    pub(crate) fn stack(&self, owner: AnyHandle, slot: Slot) -> Result<Evaluated, SceneError> {
        let result = |stack| self.answer(self.host.stack(stack, self.caller));
        let stack = self.graph().reference(owner, slot)?;
        stack.map_or(Ok(Evaluated::default()), result)
    }

    /// The parts in the class's slots from `first` on, each with the result of the stack in its
    /// own slot `stack`.
    pub(crate) fn parts<T: Class>(
        &self,
        first: usize,
        stack: Slot,
    ) -> Result<Vec<(Cow<'a, T>, Evaluated)>, SceneError> {
        let mut parts = Vec::new();
        for slot in
            (first..self.graph().slot_count(self.handle, SlotList::Direct)?).map(Slot::Direct)
        {
            if let Some((handle, part)) = self.target(slot)?.zip(self.object(slot)?) {
                parts.push((part, self.stack(handle, stack)?));
            }
        }
        Ok(parts)
    }

    fn target(&self, slot: Slot) -> Result<Option<AnyHandle>, SceneError> {
        match slot {
            Slot::Direct(_) => Ok(self.graph().reference(self.handle, slot)?),
            Slot::Indirect(_) => Err(SceneError::IndirectLink),
        }
    }

    fn driven_copy(&self, object: AnyHandle) -> Result<Option<AnyObject>, SceneError> {
        let driven = self.answer(self.host.driven_copy(object, self.caller))?;
        let graph = self.graph();
        // The transform of a node without a parent leads into the world.
        if WorldScale::of(graph, self.handle).is_some()
            && let Ok(node) = graph.downcast::<Node>(object)
            && Node::parent_in(graph, node).is_none()
        {
            let mut node = typed_or(driven, &graph[node]).into_owned();
            node.transform = WorldScale::for_object(graph, self.handle, node.transform);
            return Ok(Some(AnyObject::new(node)));
        }
        Ok(driven)
    }

    fn world_answer(&self, outcome: Outcome<Matrix3>) -> Result<Matrix3, SceneError> {
        let world = self.answer(outcome)?;
        Ok(WorldScale::for_object(self.graph(), self.handle, world))
    }

    /// A class may carry on after a failure, so that limits its result as a value does.
    fn answer<T>(&self, outcome: Outcome<T>) -> Result<T, SceneError> {
        if outcome.is_err() {
            self.using(Validity::of_failure(self.host.time()).of(()));
        }
        outcome.map(|input| self.using(input))
    }

    fn using<T>(&self, input: Timed<T>) -> T {
        if input.validity == Validity::ALWAYS {
            return input.value;
        }
        lock(self.trace).validity.using(input)
    }
}

impl LinkedNode<'_> {
    /// The node's handle.
    pub fn handle(&self) -> Handle<Node> {
        self.node
    }

    /// The node's [world transform](crate::Scene::world_transform).
    ///
    /// # Errors
    /// If a controller fails.
    pub fn world_transform(&self) -> Result<Matrix3, SceneError> {
        let Evaluation { host, caller, .. } = self.evaluation;
        self.evaluation
            .world_answer(host.world_transform(self.node, caller))
    }

    /// The node's [object transform](crate::Scene::object_transform).
    ///
    /// # Errors
    /// If a controller fails.
    pub fn object_transform(&self) -> Result<Matrix3, SceneError> {
        let Evaluation { host, caller, .. } = self.evaluation;
        self.evaluation
            .world_answer(host.object_transform(self.node, caller))
    }

    /// The node's [mesh](crate::Scene::mesh). It shares its arrays with the scene's.
    ///
    /// # Errors
    /// If the node's object, a modifier or a controller fails.
    pub fn mesh(&self) -> Result<Option<Mesh>, SceneError> {
        let Evaluation { host, caller, .. } = self.evaluation;
        self.evaluation.answer(host.mesh(self.node, caller))
    }
}

impl fmt::Debug for Evaluation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Evaluation")
            .field("handle", &self.handle)
            .field("time", &self.host.time())
            .finish_non_exhaustive()
    }
}

/// The driven copy of an object if there is one, and otherwise the stored object.
pub(crate) fn typed_or<T: Class>(driven: Option<AnyObject>, stored: &T) -> Cow<'_, T> {
    let driven = driven.and_then(|driven| driven.as_any().downcast_ref().cloned());
    driven.map_or(Cow::Borrowed(stored), Cow::Owned)
}

/// No lock here is held while a class's code runs, so a panic leaves the value sound.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
