use std::collections::HashSet;

use maxkit_anim::{Interval, Track};
use maxkit_refgraph::{
    AnyHandle, GraphError, Handle, Link, LinkKind, ParameterInfo, ParameterKind, ParameterValue,
};

use super::document::Scene;
use crate::animation::Animation;
use crate::controllers::{Animatable, KeyController};
use crate::drivers::{Binding, Drivers};
use crate::error::SceneError;
use crate::node::{Node, PLACEMENT_PARAMETERS};
use crate::traits::Controller;

/// # Controllers
///
/// A controller can drive any parameter of any class, except a text, a choice or a list. It belongs
/// to the object that it drives, and is cloned, undone and saved with it. The object keeps its stored
/// value, which `scene[handle]` shows; [`now`](Self::now) shows the animated one. A point of two
/// numbers takes X and Y from a controller of points.
impl Scene {
    /// Drives a parameter by keys, in place of the controller that it had.
    ///
    /// # Errors
    /// If the handle is stale, there is no such parameter, or it is not of the keys' kind.
    pub fn animate<T: Animatable>(
        &mut self,
        object: impl Into<AnyHandle>,
        parameter: &str,
        track: Track<T>,
    ) -> Result<Handle<KeyController<T>>, SceneError> {
        self.add_keys(object.into(), parameter, None, track)
    }

    /// As [`animate`](Self::animate), but the keys count only while this animation plays.
    ///
    /// # Errors
    /// As for `animate`.
    pub fn animate_in<T: Animatable>(
        &mut self,
        animation: Handle<Animation>,
        object: impl Into<AnyHandle>,
        parameter: &str,
        track: Track<T>,
    ) -> Result<Handle<KeyController<T>>, SceneError> {
        self.add_keys(object.into(), parameter, Some(animation), track)
    }

    /// Gives a parameter a [`Controller`], or takes it away. With an animation, the controller
    /// counts only while that plays, and then overrules the one without.
    ///
    /// # Errors
    /// If a handle is stale, there is no such parameter, `controller` is none or gives values of
    /// another kind, or it depends on the object.
    #[doc(alias = "AssignController", alias = "SetController")]
    pub fn set_controller(
        &mut self,
        object: impl Into<AnyHandle>,
        parameter: &str,
        animation: Option<Handle<Animation>>,
        controller: Option<AnyHandle>,
    ) -> Result<(), SceneError> {
        let object = object.into();
        let info = self.parameter_info(object, parameter)?;
        controller.map_or(Ok(()), |controller| self.check_controller(controller, info))?;
        let attached = self
            .graph
            .attachment::<Drivers>(object)?
            .map(|(handle, _)| handle);
        let old = Drivers::of(&self.graph, object)?
            .find(|driver| (driver.parameter, driver.animation) == (info.id(), animation));
        self.transact("Set controller", |scene| {
            match (attached.zip(old), controller) {
                (Some((drivers, old)), Some(_)) => {
                    scene.set_slot(drivers, Drivers::slots(old.position)[0], controller)
                }
                (Some((drivers, old)), None) => scene.remove_driver(drivers, old.position),
                (None, Some(controller)) => {
                    let drivers = attached.unwrap_or_else(|| scene.add(Drivers::default()));
                    let in_animation = animation.map_or(Link::null(LinkKind::Weak), Link::weak);
                    scene.graph.push_slot(drivers, Link::strong(controller))?;
                    scene.graph.push_slot(drivers, in_animation.persistent())?;
                    scene
                        .graph
                        .edit(drivers, |drivers| drivers.push(info.id(), animation))?;
                    if attached.is_none() {
                        scene.graph.attach(object, drivers)?;
                    }
                    Ok(())
                }
                (None, None) => Ok(()),
            }
        })
    }

    /// The controller that a parameter has in this animation, or outside any.
    ///
    /// # Errors
    /// If the handle is stale, or there is no such parameter.
    #[doc(alias = "GetController")]
    pub fn controller(
        &self,
        object: impl Into<AnyHandle>,
        parameter: &str,
        animation: Option<Handle<Animation>>,
    ) -> Result<Option<AnyHandle>, SceneError> {
        let object = object.into();
        let wanted = (self.parameter_info(object, parameter)?.id(), animation);
        let found = Drivers::of(&self.graph, object)?
            .find(|driver| (driver.parameter, driver.animation) == wanted);
        Ok(found.map(|driver| driver.controller))
    }

    /// The controllers of an object's parameters, in all animations.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn bindings(&self, object: impl Into<AnyHandle>) -> Result<Vec<Binding>, SceneError> {
        let object = object.into();
        let bindings = Drivers::of(&self.graph, object)?.filter_map(|driver| {
            let mut parameters = self.graph.parameters(object).ok()?;
            Some(Binding {
                object,
                parameter: parameters
                    .find(|info| info.id() == driver.parameter)?
                    .name(),
                animation: driver.animation,
                controller: driver.controller,
            })
        });
        Ok(bindings.collect())
    }

    /// The controllers of all objects, by the age of the object.
    pub fn all_bindings(&self) -> Vec<Binding> {
        let objects = self.graph.objects().into_iter();
        objects
            .flat_map(|object| self.bindings(object).unwrap_or_default())
            .collect()
    }

    /// The times from the first key to the last of an animation, or of the controllers outside
    /// any. It is [`Interval::NEVER`] if there is no key.
    pub fn key_range(&self, animation: Option<Handle<Animation>>) -> Interval {
        let mut pending: Vec<_> = match animation {
            Some(animation) => self.controllers_in(animation),
            None => (self.all_bindings().into_iter())
                .filter_map(|binding| binding.animation.is_none().then_some(binding.controller))
                .collect(),
        };
        let (mut range, mut seen) = (Interval::NEVER, HashSet::new());
        while let Some(next) = pending.pop() {
            if let Ok(Some(controller)) = self.graph.interface::<dyn Controller>(next)
                && seen.insert(next)
            {
                range = range.hull(controller.key_range());
                let links = self.graph.links(next).into_iter().flatten();
                pending.extend(links.filter_map(|(_, link)| link.target));
                let drivers = Drivers::of(&self.graph, next).into_iter().flatten();
                let plain = drivers.filter(|driver| driver.animation.is_none());
                pending.extend(plain.map(|driver| driver.controller));
            }
        }
        range
    }

    /// Whether a controller moves the node, in any animation.
    pub(super) fn has_moving_controller(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let mut drivers = Drivers::of(&self.graph, node.any())?;
        Ok(drivers.any(|driver| PLACEMENT_PARAMETERS.contains(&driver.parameter)))
    }

    pub(super) fn remove_driver(
        &mut self,
        drivers: Handle<Drivers>,
        position: usize,
    ) -> Result<(), SceneError> {
        match self[drivers].entries.len() {
            count if position >= count => Ok(()),
            1 => Ok(self.graph.remove(drivers)?),
            _ => {
                self.graph
                    .edit(drivers, |drivers| drivers.entries.remove(position))?;
                let mut slots = Drivers::slots(position).into_iter().rev();
                Ok(slots.try_for_each(|slot| self.graph.remove_slot(drivers, slot))?)
            }
        }
    }

    fn controllers_in(&self, animation: Handle<Animation>) -> Vec<AnyHandle> {
        let links = self.graph.dependents(animation).into_iter().flatten();
        let controllers = links.filter_map(|link| {
            let [controller, _] = Drivers::slots(link.slot.index() / 2);
            self.graph
                .reference(self.cast::<Drivers>(link.maker)?, controller)
                .ok()?
        });
        controllers.collect()
    }

    fn add_keys<T: Animatable>(
        &mut self,
        object: AnyHandle,
        parameter: &str,
        animation: Option<Handle<Animation>>,
        track: Track<T>,
    ) -> Result<Handle<KeyController<T>>, SceneError> {
        self.transact("Animate", |scene| {
            let keys = scene.add(KeyController::new(track));
            scene.set_controller(object, parameter, animation, Some(keys.any()))?;
            Ok(keys)
        })
    }

    fn parameter_info(
        &self,
        object: AnyHandle,
        name: &str,
    ) -> Result<&'static ParameterInfo, GraphError> {
        match self
            .graph
            .parameters(object)?
            .find(|info| info.name() == name)
        {
            Some(info) => Ok(info),
            // The graph's own error lists the names that there are.
            None => {
                Err((self.graph.parameter(object, name).err()).unwrap_or(GraphError::Stale(object)))
            }
        }
    }

    /// A controller that fails now may only lack its links, so it passes.
    fn check_controller(&self, handle: AnyHandle, info: &ParameterInfo) -> Result<(), SceneError> {
        use {ParameterKind as Kind, ParameterValue as Value};
        let class = || {
            self.graph
                .class_info(handle)
                .map(|class| class.name.to_owned())
        };
        if self.graph.interface::<dyn Controller>(handle)?.is_none() {
            return Err(SceneError::not_a_controller(class()?));
        }
        let query = self.query();
        let value = query.run(|caller| query.value_of(handle, caller));
        let kind = match info.kind() {
            Kind::Optional => info.item_kind(),
            kind => kind,
        };
        match (kind, value.map(|timed| timed.value)) {
            (Kind::Text | Kind::Choice | Kind::List, _) => {}
            (_, Ok(Value::None)) if info.kind() == Kind::Optional => return Ok(()),
            (Kind::Flag, Ok(Value::Flag(_)))
            | (
                Kind::Flag | Kind::Integer | Kind::Number | Kind::Angle | Kind::Length | Kind::Time,
                Ok(Value::Integer(_) | Value::Number(_)),
            )
            | (Kind::Point | Kind::Color, Ok(Value::Point(_)))
            | (Kind::Point2, Ok(Value::Point2(_) | Value::Point(_)))
            | (Kind::Rotation, Ok(Value::Rotation(_)))
            | (Kind::Matrix, Ok(Value::Matrix(_)))
            | (_, Err(_)) => return Ok(()),
            _ => {}
        }
        Err(SceneError::WrongController {
            class: class()?,
            parameter: info.name(),
            kind: info.kind(),
        })
    }
}
