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
use crate::motion::{KeyedMotion, Pose};
use crate::node::{Node, OBJECT_OFFSET, POSITION, ROTATION, SCALE, TRANSFORM};
use crate::traits::Controller;
use crate::unit::WorldScale;

/// A node's own matrix, and the space that it leads into.
enum Placement {
    InParent(Matrix3),
    InWorld(Matrix3),
}

impl Query<'_> {
    #[inline]
    pub(crate) fn world(&self, handle: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
        match self.played(handle.any()) {
            Some(world) => Ok(world),
            None => self.find_world(handle, caller),
        }
    }

    /// Goes up to the first ancestor whose transform is known, then back down.
    fn find_world(&self, handle: Handle<Node>, caller: Caller) -> Outcome<Matrix3> {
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
            above = (self.played(handle.any())).or_else(|| self.known_world(handle, node));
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
        let inner = Caller {
            node: Some(node),
            places_node: false,
            ..caller
        };
        let mut validity = Validity::ALWAYS;
        if let Some(space) = validity.using(self.own_space(node, inner)?) {
            return Ok(validity.of(space));
        }
        let world = validity.using(self.world(node, caller)?);
        let drivers = validity.using(self.active_drivers(node.any())?);
        let offset = self.part(&drivers, OBJECT_OFFSET, inner, &mut validity)?;
        Ok(validity.of(offset.unwrap_or(self.graph[node].object_offset) * world))
    }

    /// The driven copy of a node with its transform in its parent's space, if a controller gave
    /// that in the world's. Under a parent that is scaled to nothing, it gets the stored one.
    pub(super) fn in_parent_space(
        &self,
        handle: Handle<Node>,
        driven: &Node,
        drivers: &[Driver],
        caller: Caller,
    ) -> Outcome<Option<Node>> {
        let mut validity = Validity::ALWAYS;
        let Some(controller) = self.world_controller(drivers, caller, &mut validity)? else {
            return Ok(validity.of(None));
        };
        let mut transform = WorldScale::for_scene(self.graph, controller, driven.transform);
        if let Some(parent) = Node::parent_in(self.graph, handle) {
            let inverse = validity.using(self.world(parent, caller)?).inverse();
            transform = inverse.map_or(self.graph[handle].transform, |it| transform * it);
        }
        Ok(validity.of(Some(driven.clone().with_transform(transform))))
    }

    /// The controller of a node's transform, if it places the node in the world.
    fn world_controller(
        &self,
        drivers: &[Driver],
        caller: Caller,
        validity: &mut Validity,
    ) -> Result<Option<AnyHandle>, SceneError> {
        let Some(controller) = controller_of(drivers, TRANSFORM) else {
            return Ok(None);
        };
        let answer =
            self.property::<dyn Controller, _>(controller, caller, |it| it.is_world_space());
        Ok((validity.using(answer?) == Some(true)).then_some(controller))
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
        let mut matrix = pose.applied(&whole, || node.parts_of(&whole));
        let in_world = self.world_controller(&drivers, caller, &mut validity)?;
        if let Some(controller) = in_world {
            matrix = WorldScale::for_scene(self.graph, controller, matrix);
        }
        if let Some(driver) = drivers.first().filter(|_| !matrix.is_finite()) {
            let cause = "it gives a transform that is not finite".into();
            return Err(self.failure(driver.controller, caller, cause));
        }
        Ok(validity.of(match in_world {
            Some(_) => Placement::InWorld(matrix),
            None => Placement::InParent(matrix),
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

    /// The node's keys, found without its caches. `None` if it takes more than keys to place it.
    pub(crate) fn motion_of(&self, node: Handle<Node>) -> Option<KeyedMotion> {
        let drivers = self.active_drivers(node.any()).ok()?;
        self.keyed_motion(self.graph.get(node).ok()?, &drivers)
    }

    fn keyed_motion(&self, node: &Node, drivers: &Timed<Vec<Driver>>) -> Option<KeyedMotion> {
        if controller_of(&drivers.value, TRANSFORM).is_some() {
            return None;
        }
        Some(KeyedMotion {
            position: self.track(&drivers.value, POSITION)?,
            rotation: self.track(&drivers.value, ROTATION)?,
            scale: self.track(&drivers.value, SCALE)?,
            rest: node.parts(),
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
