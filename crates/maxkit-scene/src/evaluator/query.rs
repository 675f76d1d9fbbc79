//! One look at a scene: its time, its animation, and where its results go.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use maxkit_anim::Time;
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Graph, Handle, ParameterValue};

use super::expiry::Expiry;
use super::playback::Playback;
use crate::animation::Animation;
use crate::cache::{Cache, Timed, Validity};
use crate::error::{EvaluationError, SceneError};
use crate::evaluation::{Caller, Evaluation, Host, Trace, lock};
use crate::node::Node;
use crate::settings::Settings;
use crate::stack::{Evaluated, ModifierContext};

/// How deep a request for a linked node may lie before it is put off.
const DEEPEST_REQUEST: u32 = 24;

pub(crate) struct Query<'s> {
    pub(crate) graph: &'s Graph,
    pub(crate) time: Time,
    pub(crate) playing: Playing,
    settings: Handle<Settings>,
    /// The time that the objects' caches are for.
    scene_time: Time,
    expiry: &'s Expiry,
    playback: Option<&'s Playback>,
    scratch: OnceLock<Box<Mutex<Scratch>>>,
    has_deferred: AtomicBool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Playing {
    AsInScene,
    Instead(Option<Handle<Animation>>),
}

/// Results that may not go into the objects' caches.
#[derive(Default)]
pub(super) struct Scratch {
    pub(super) worlds: HashMap<AnyHandle, Timed<Matrix3>>,
    pub(super) steps: HashMap<AnyHandle, Timed<Evaluated>>,
    /// By controller, and the node that it places.
    pub(super) values: HashMap<(AnyHandle, Option<Handle<Node>>), Timed<ParameterValue>>,
    deferred: Option<Task>,
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    Transform(Handle<Node>),
    /// A step of a stack, and the node on whose behalf it is evaluated.
    Mesh(Handle<Node>, Option<AnyHandle>),
}

impl<'s> Query<'s> {
    #[inline]
    pub(crate) fn new(
        graph: &'s Graph,
        settings: Handle<Settings>,
        scene_time: Time,
        expiry: &'s Expiry,
        playback: Option<&'s Playback>,
    ) -> Self {
        Self {
            graph,
            time: scene_time,
            playing: Playing::AsInScene,
            settings,
            scene_time,
            expiry,
            playback,
            scratch: OnceLock::new(),
            has_deferred: AtomicBool::new(false),
        }
    }

    /// A look at the same scene at another time, or with another animation.
    pub(crate) fn moved(&self, time: Time, playing: Playing) -> Self {
        Self {
            time,
            playing,
            ..Self::new(
                self.graph,
                self.settings,
                self.scene_time,
                self.expiry,
                self.playback,
            )
        }
    }

    pub(super) fn plays(&self, animation: Handle<Animation>) -> bool {
        Some(animation)
            == match self.playing {
                Playing::AsInScene => {
                    (self.graph.get(self.settings).ok()).and_then(|it| it.playing)
                }
                Playing::Instead(other) => other,
            }
    }

    /// What the cache holds, if that is true for this query.
    #[inline]
    pub(super) fn cached<'c, T>(&self, cache: &'c Cache<Timed<T>>) -> Option<&'c Timed<T>> {
        cache
            .get()
            .filter(|kept| self.holds(kept.validity, self.time))
    }

    /// The node's world transform, if the playback has it and it is true for this query.
    #[inline]
    pub(super) fn played(&self, node: AnyHandle) -> Option<Timed<Matrix3>> {
        let world = self.playback?.world(self.graph, node)?;
        self.holds(world.validity, self.time).then_some(*world)
    }

    /// Puts a result into its object's cache if it is true for the scene, or else gives it back. It
    /// also comes back if the cache is taken by a result that does not reach this query's time.
    #[inline]
    pub(super) fn keep<'c, T>(
        &self,
        object: AnyHandle,
        cache: &'c Cache<Timed<T>>,
        result: Timed<T>,
    ) -> Result<&'c Timed<T>, Timed<T>> {
        if !self.holds(result.validity, self.scene_time) {
            return Err(result);
        }
        let (kept, refused) = cache.offer(result);
        match refused {
            None => self.expiry.note(object, kept.validity.interval),
            Some(result) if !self.holds(kept.validity, self.time) => return Err(result),
            Some(_) => {}
        }
        Ok(kept)
    }

    /// Notes a result that no cache keeps, so that the change feed still tells when it is outdated.
    pub(crate) fn watch<T>(&self, object: AnyHandle, result: Timed<T>) -> T {
        if self.time == self.scene_time && self.playing == Playing::AsInScene {
            self.expiry.note(object, result.validity.interval);
        }
        result.value
    }

    #[inline]
    fn holds(&self, validity: Validity, time: Time) -> bool {
        validity.interval.contains(time)
            && (self.playing == Playing::AsInScene || !validity.follows_animation)
    }

    #[inline]
    pub(super) fn recall<T>(&self, find: impl FnOnce(&Scratch) -> Option<T>) -> Option<T> {
        find(&lock(self.scratch.get()?))
    }

    pub(super) fn remember<T>(&self, change: impl FnOnce(&mut Scratch) -> T) -> T {
        change(&mut lock(self.scratch.get_or_init(Box::default)))
    }

    /// The caller for the work on a node, unless that lies too deep and is put off.
    #[inline]
    pub(super) fn enter(&self, task: Task, caller: Caller) -> Result<Caller, SceneError> {
        if caller.depth >= DEEPEST_REQUEST {
            self.remember(|scratch| scratch.deferred = Some(task));
            self.has_deferred.store(true, Ordering::Relaxed);
            return Err(SceneError::TooDeep);
        }
        let (Task::Transform(node) | Task::Mesh(node, _)) = task;
        Ok(Caller {
            node: Some(node),
            places_node: matches!(task, Task::Transform(_)),
            controller_depth: 0,
            depth: caller.depth + 1,
        })
    }

    pub(super) fn take_deferred(&self) -> Option<Task> {
        self.has_deferred.store(false, Ordering::Relaxed);
        self.remember(|scratch| scratch.deferred.take())
    }

    /// Runs a class's own code, and returns its answer with what it used and said.
    pub(super) fn call<T>(
        &self,
        host: &dyn Host,
        (handle, context): (AnyHandle, &ModifierContext),
        caller: Caller,
        code: impl FnOnce(&Evaluation<'_>) -> Result<T, EvaluationError>,
    ) -> Result<(T, Trace), SceneError> {
        let trace = Mutex::new(Trace {
            validity: Validity::ALWAYS,
            warnings: Vec::new(),
        });
        let outcome = code(&Evaluation {
            host,
            handle,
            caller,
            context,
            trace: &trace,
        });
        // The class may have swallowed the refusal, and its answer is then worthless.
        if self.has_deferred.load(Ordering::Relaxed) {
            return Err(SceneError::TooDeep);
        }
        let answer = outcome.map_err(|cause| self.failure(handle, caller, cause))?;
        Ok((
            answer,
            trace
                .into_inner()
                .unwrap_or_else(|poisoned| poisoned.into_inner()),
        ))
    }

    pub(super) fn class_name(&self, object: AnyHandle) -> String {
        let class = self.graph.class_info(object);
        class.map_or("", |class| class.name).to_owned()
    }

    /// An error that names the node and the class, unless one further down already does.
    #[cold]
    pub(super) fn failure(
        &self,
        object: AnyHandle,
        caller: Caller,
        cause: EvaluationError,
    ) -> SceneError {
        let cause = match cause.downcast::<SceneError>() {
            Ok(inner) if matches!(*inner, SceneError::Evaluation { .. }) => return *inner,
            Ok(other) => other,
            Err(cause) => cause,
        };
        let node = caller.node.and_then(|node| self.graph.get(node).ok());
        SceneError::Evaluation {
            node: node.map(|node| node.name.clone()).unwrap_or_default(),
            class: self.class_name(object),
            cause,
        }
    }
}
