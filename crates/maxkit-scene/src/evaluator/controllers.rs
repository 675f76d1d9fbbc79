//! The values of controllers, and objects with those values in their parameters.

use maxkit_refgraph::{
    AnyHandle, AnyObject, ParameterError, ParameterInfo, ParameterKind, ParameterValue,
};

use super::query::Query;
use crate::cache::{Timed, Validity};
use crate::classes::is_built_in;
use crate::drivers::{Driver, Drivers};
use crate::error::{EvaluationError, SceneError};
use crate::evaluation::{Caller, Evaluation, Outcome};
use crate::node::{Node, PLACEMENT_PARAMETERS};
use crate::stack::ModifierContext;
use crate::traits::Controller;

const DEEPEST_CONTROLLER: u32 = 64;
/// From this depth on values are remembered, since shared controllers double the work at each level.
const REMEMBERED_DEPTH: u32 = 3;

/// Where the ranges of the integer types end, from the lowest to the highest.
const INTEGER_LIMITS: [i64; 11] = [
    i32::MIN as i64,
    i16::MIN as i64,
    i8::MIN as i64,
    0,
    1,
    i8::MAX as i64,
    u8::MAX as i64,
    i16::MAX as i64,
    u16::MAX as i64,
    i32::MAX as i64,
    u32::MAX as i64,
];

/// What a class gave, with its warnings.
type Answer<T> = (Timed<T>, Vec<String>);

impl Query<'_> {
    /// For each driven parameter, the playing animation's driver, or else the one without any. A
    /// controller whose class is missing drives nothing.
    pub(super) fn active_drivers(&self, object: AnyHandle) -> Outcome<Vec<Driver>> {
        let mut validity = Validity::ALWAYS;
        let mut active: Vec<Driver> = Vec::new();
        for driver in Drivers::of(self.graph, object)? {
            validity.follows_animation |= driver.animation.is_some();
            let plays = driver
                .animation
                .is_none_or(|animation| self.plays(animation));
            if !plays
                || self
                    .graph
                    .interface::<dyn Controller>(driver.controller)?
                    .is_none()
            {
                continue;
            }
            match active
                .iter_mut()
                .find(|earlier| earlier.parameter == driver.parameter)
            {
                Some(earlier) if earlier.animation.is_none() => *earlier = driver,
                Some(_) => {}
                None => active.push(driver),
            }
        }
        Ok(validity.of(active))
    }

    pub(crate) fn value_of(
        &self,
        controller: AnyHandle,
        caller: Caller,
    ) -> Outcome<ParameterValue> {
        if caller.controller_depth >= DEEPEST_CONTROLLER {
            return Err(self.failure(controller, caller, SceneError::TooDeep.into()));
        }
        let key = (controller, caller.node.filter(|_| caller.places_node));
        let is_remembered = caller.controller_depth >= REMEMBERED_DEPTH;
        if is_remembered && let Some(known) = self.recall(|kept| kept.values.get(&key).cloned()) {
            return Ok(known);
        }
        let caller = Caller {
            controller_depth: caller.controller_depth + 1,
            depth: caller.depth + 1,
            ..caller
        };
        let value = self.ask::<dyn Controller, _>(controller, caller, |this, evaluation| {
            this.value(evaluation)
        })?;
        let value =
            value.ok_or_else(|| SceneError::not_a_controller(self.class_name(controller)))?;
        if is_remembered {
            self.remember(|scratch| scratch.values.insert(key, value.clone()));
        }
        Ok(value)
    }

    /// Calls a method of an interface on the object as it is at this time. `None` if the class
    /// does not offer the interface.
    pub(crate) fn ask<I: ?Sized + 'static, T>(
        &self,
        object: AnyHandle,
        caller: Caller,
        method: impl FnOnce(&I, &Evaluation<'_>) -> Result<T, EvaluationError>,
    ) -> Result<Option<Timed<T>>, SceneError> {
        let answer = self.ask_in(object, &ModifierContext::PLAIN, caller, method)?;
        Ok(answer.map(|(answer, _)| answer))
    }

    /// As [`ask`](Self::ask), for one use of a modifier, and with the class's warnings.
    pub(super) fn ask_in<I: ?Sized + 'static, T>(
        &self,
        object: AnyHandle,
        context: &ModifierContext,
        caller: Caller,
        method: impl FnOnce(&I, &Evaluation<'_>) -> Result<T, EvaluationError>,
    ) -> Result<Option<Answer<T>>, SceneError> {
        let Some(stored) = self.graph.interface::<I>(object)? else {
            return Ok(None);
        };
        let Timed {
            value: driven,
            mut validity,
        } = self.driven(object, caller)?;
        let this = driven
            .as_ref()
            .and_then(AnyObject::interface)
            .unwrap_or(stored);
        let (answer, trace) = self.call(self, (object, context), caller, |evaluation| {
            method(this, evaluation)
        })?;
        validity &= trace.validity;
        Ok(Some((validity.of(answer), trace.warnings)))
    }

    /// The answer of a method that takes no evaluation, for the object as it is at this time.
    pub(super) fn property<I: ?Sized + 'static, T>(
        &self,
        object: AnyHandle,
        caller: Caller,
        method: fn(&I) -> T,
    ) -> Outcome<Option<T>> {
        let mut validity = Validity::ALWAYS;
        let stored = self.graph.interface::<I>(object)?;
        // No such answer of a built-in class depends on a parameter.
        if stored.is_none() || is_built_in(self.graph, object) {
            return Ok(validity.of(stored.map(method)));
        }
        let driven = validity.using(self.driven(object, caller)?);
        let this = driven.as_ref().and_then(AnyObject::interface).or(stored);
        Ok(validity.of(this.map(method)))
    }

    /// A copy of the object with its controllers' values, or `None` if none drives it.
    pub(crate) fn driven(&self, object: AnyHandle, caller: Caller) -> Outcome<Option<AnyObject>> {
        let Timed {
            value: drivers,
            mut validity,
        } = self.active_drivers(object)?;
        if drivers.is_empty() {
            return Ok(validity.of(None));
        }
        let mut copy = self.graph.data_copy(object)?;
        let is_node = copy.as_any().is::<Node>();
        let node = is_node.then(|| self.graph.downcast(object)).transpose()?;
        // In the class's order, so that a whole comes before its parts.
        for info in self.graph.parameters(object)? {
            if let Some(driver) = drivers.iter().find(|driver| driver.parameter == info.id()) {
                let caller = node.map_or(caller, |node| Caller {
                    node: Some(node),
                    places_node: PLACEMENT_PARAMETERS.contains(&info.id()),
                    ..caller
                });
                let value = validity.using(self.value_of(driver.controller, caller)?);
                set_nearest(&mut copy, info, value)
                    .map_err(|cause| self.failure(driver.controller, caller, cause.into()))?;
            }
        }
        if let Some((handle, data)) = node.zip(copy.as_any().downcast_ref()) {
            let moved = validity.using(self.in_parent_space(handle, data, &drivers, caller)?);
            copy = moved.map_or(copy, AnyObject::new);
        }
        Ok(validity.of(Some(copy)))
    }
}

/// A curve overshoots its keys, so a number is kept within the range of the parameter and its type.
fn set_nearest(
    object: &mut AnyObject,
    info: &ParameterInfo,
    value: ParameterValue,
) -> Result<(), ParameterError> {
    let value = fitted(value, info);
    let ParameterValue::Integer(wanted) = value else {
        return object.set_parameter(info.name(), value);
    };
    let outcome = object.set_parameter(info.name(), value);
    if outcome.is_ok() {
        return outcome;
    }
    // A description does not tell the type, so the limits are tried from the nearest inwards.
    let is_taken = |&limit: &i64| {
        let limit = ParameterValue::Integer(limit);
        object.set_parameter(info.name(), limit).is_ok()
    };
    let limits = INTEGER_LIMITS.into_iter();
    let nearest = match wanted {
        ..=0 => (limits.filter(|&limit| wanted < limit && limit <= 1)).find(is_taken),
        _ => (limits.rev().filter(|&limit| 1 < limit && limit < wanted)).find(is_taken),
    };
    nearest.map_or(outcome, |_| Ok(()))
}

fn fitted(value: ParameterValue, info: &ParameterInfo) -> ParameterValue {
    let (kind, range) = (info.item_kind(), info.range());
    let number = match value {
        ParameterValue::Number(number) if number.is_finite() => number,
        ParameterValue::Integer(number) if range.is_some() || kind == ParameterKind::Flag => {
            number as f64
        }
        ParameterValue::Point([x, y, _]) if kind == ParameterKind::Point2 => {
            return ParameterValue::Point2([x, y]);
        }
        other => return other,
    };
    let number = range.map_or(number, |range| number.max(*range.start()).min(*range.end()));
    match kind {
        ParameterKind::Integer => ParameterValue::Integer(number.round() as i64),
        ParameterKind::Flag => ParameterValue::Flag(number >= 0.5),
        _ => ParameterValue::Number(number),
    }
}
