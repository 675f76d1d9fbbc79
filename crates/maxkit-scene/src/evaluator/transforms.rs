//! Where nodes are.

use maxkit_anim::Track;
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle, ParameterId, ParameterType};

use super::query::{Playing, Query, Task};
use crate::cache::{Timed, Validity};
use crate::controllers::{Animatable, KeyController};
use crate::drivers::Driver;
use crate::error::SceneError;
use crate::evaluation::{Caller, Outcome};
use crate::motion::{KeyedMotion, Pose, signed_parts};
use crate::node::{Node, OBJECT_OFFSET, POSITION, ROTATION, SCALE, TRANSFORM};
use crate::traits::Controller;

/// A node's own matrix, and the space that it leads into.
enum Placement {
    InParent(Matrix3),
    InWorld(Matrix3),
}

impl Query<'_> {
    /// Goes up to the first ancestor whose transform is known, then back down.
    #[inline]
    pub(crate) fn world(&self, handle: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
        let node = self.graph.get(handle)?;
        if let Some(known) = self.known_world(handle, node) {
            return Ok(known);
        }
        self.enter(Task::Transform(handle), caller)?;
        let mut unknown = Vec::new();
        let mut above = None;
        let mut next = Node::parent_in(self.graph, handle);
        while let Some(handle) = next {
            let node = self.graph.get(handle)?;
            above = self.known_world(handle, node);
            if above.is_some() {
                break;
            }
            unknown.push((handle, node));
            next = Node::parent_in(self.graph, handle);
        }
        for (handle, node) in unknown.into_iter().rev() {
            above = Some(self.place(handle, node, above, caller)?);
        }
        self.place(handle, node, above, caller)
    }

    /// From the node's space into its parent's.
    pub(crate) fn local(&self, handle: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
        let inner = self.enter(Task::Transform(handle), caller)?;
        let Timed {
            value,
            mut validity,
        } = self.placement(handle, self.graph.get(handle)?, inner)?;
        let local = match (value, Node::parent_in(self.graph, handle)) {
            (Placement::InWorld(world), Some(parent)) => {
                let inverse = validity.using(self.world(parent, caller)?).inverse();
                world * inverse.ok_or(SceneError::FlatParent)?
            }
            (Placement::InWorld(matrix) | Placement::InParent(matrix), _) => matrix,
        };
        Ok(validity.of(local))
    }

    pub(crate) fn object_to_world(&self, node: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
        if let Some(space) = self.own_space(node)? {
            return Ok(Validity::ALWAYS.of(space));
        }
        let Timed {
            value: world,
            mut validity,
        } = self.world(node, caller)?;
        let drivers = validity.using(self.active_drivers(node.any())?);
        let inner = Caller {
            node: Some(node),
            places_node: false,
            ..caller
        };
        let offset = self.part(&drivers, OBJECT_OFFSET, inner, &mut validity)?;
        Ok(validity.of(offset.unwrap_or(self.graph[node].object_offset) * world))
    }

    #[inline]
    fn known_world(&self, handle: Handle<Node>, node: &Node) -> Option<Timed<Matrix3>> {
        let cached = self.cached(&node.world).copied();
        cached.or_else(|| self.recall(|scratch| scratch.worlds.get(&handle.any()).copied()))
    }

    #[inline]
    fn place(
        &self,
        handle: Handle<Node>,
        node: &Node,
        above: Option<Timed<Matrix3>>,
        caller: Caller,
    ) -> Outcome<Matrix3> {
        let caller = self.enter(Task::Transform(handle), caller)?;
        let Timed {
            value,
            mut validity,
        } = self.placement(handle, node, caller)?;
        let world = match (value, above) {
            (Placement::InParent(local), Some(above)) => local * validity.using(above),
            (Placement::InParent(world) | Placement::InWorld(world), _) => world,
        };
        let world = validity.of(world);
        if self.keep(handle.any(), &node.world, world).is_err() {
            self.remember(|scratch| scratch.worlds.insert(handle.any(), world));
        }
        Ok(world)
    }

    #[inline]
    fn placement(&self, handle: Handle<Node>, node: &Node, caller: Caller) -> Outcome<Placement> {
        let is_scenes_own = self.playing == Playing::AsInScene;
        if is_scenes_own && let Some(Some(motion)) = node.motion.get() {
            let local = motion.at(self.time, &node.transform);
            return Ok(local.validity.of(Placement::InParent(local.value)));
        }
        let drivers = self.active_drivers(handle.any())?;
        if is_scenes_own && !drivers.value.is_empty() && node.motion.get().is_none() {
            node.motion
                .fill(self.keyed_motion(node, &drivers).map(Box::new));
        }
        self.driven_placement(node, drivers, caller)
    }

    fn driven_placement(
        &self,
        node: &Node,
        drivers: Timed<Vec<Driver>>,
        caller: Caller,
    ) -> Outcome<Placement> {
        let Timed {
            value: drivers,
            mut validity,
        } = drivers;
        let whole = self.part(&drivers, TRANSFORM, caller, &mut validity)?;
        let pose = Pose {
            position: self.part(&drivers, POSITION, caller, &mut validity)?,
            rotation: self.part(&drivers, ROTATION, caller, &mut validity)?,
            scale: self.part(&drivers, SCALE, caller, &mut validity)?,
        };
        let whole = whole.unwrap_or(node.transform);
        let matrix = pose.applied(&whole, || signed_parts(&whole));
        if let Some(driver) = drivers.first().filter(|_| !matrix.is_finite()) {
            let cause = "it gives a transform that is not finite".into();
            return Err(self.failure(driver.controller, caller, cause));
        }
        let controller = controller_of(&drivers, TRANSFORM);
        let controller = controller.map(|found| self.graph.interface::<dyn Controller>(found));
        Ok(validity.of(match controller.transpose()?.flatten() {
            Some(controller) if controller.is_world_space() => Placement::InWorld(matrix),
            _ => Placement::InParent(matrix),
        }))
    }

    /// The value of one of a node's parameters, if it is driven.
    fn part<T: ParameterType>(
        &self,
        drivers: &[Driver],
        parameter: ParameterId,
        caller: Caller,
        validity: &mut Validity,
    ) -> Result<Option<T>, SceneError> {
        let Some(controller) = controller_of(drivers, parameter) else {
            return Ok(None);
        };
        let value = T::from_value(validity.using(self.value_of(controller, caller)?));
        let wrong_kind = |expected| format!("it must give {expected}").into();
        value
            .map(Some)
            .map_err(|expected| self.failure(controller, caller, wrong_kind(expected)))
    }

    fn keyed_motion(&self, node: &Node, drivers: &Timed<Vec<Driver>>) -> Option<KeyedMotion> {
        if controller_of(&drivers.value, TRANSFORM).is_some() {
            return None;
        }
        Some(KeyedMotion {
            position: self.track(&drivers.value, POSITION)?,
            rotation: self.track(&drivers.value, ROTATION)?,
            scale: self.track(&drivers.value, SCALE)?,
            rest: signed_parts(&node.transform),
            follows_animation: drivers.validity.follows_animation,
        })
    }

    /// The parameter's keys if it has any, or `None` if something else drives it.
    fn track<T: Animatable>(
        &self,
        drivers: &[Driver],
        parameter: ParameterId,
    ) -> Option<Option<Track<T>>> {
        let Some(controller) = controller_of(drivers, parameter) else {
            return Some(None);
        };
        let keys: &KeyController<T> = self.graph.get_any(controller).ok()?.downcast_ref()?;
        Some(Some(keys.track.clone()))
    }
}

fn controller_of(drivers: &[Driver], parameter: ParameterId) -> Option<AnyHandle> {
    let driver = drivers
        .iter()
        .find(|driver| driver.parameter == parameter)?;
    Some(driver.controller)
}
