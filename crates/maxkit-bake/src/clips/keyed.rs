//! The curves of controllers whose own keys a curve can hold.

use maxkit_anim::{Time, Track};
use maxkit_math::{Point3, Quat};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Animatable, Animation, KeyController, Scene, XyzController};

use crate::context::Context;
use crate::curve::{Curve, Property};
use crate::target::Keys;

/// The parameters that move a node.
pub(crate) const MOVING: [&str; 4] = ["position", "rotation", "scale", "transform"];

/// Whether the target can hold a controller's own keys.
pub(super) fn can_hold(curve: &Curve, is_stored: bool, context: &Context<'_>) -> bool {
    let is_too_early = context.target.starts_at_zero && curve.times[0] < Time::ZERO;
    context.target.keys == Keys::Curves && (is_stored || !is_too_early)
}

fn track<T: Animatable>(scene: &Scene, controller: AnyHandle) -> Option<&Track<T>> {
    let keys = scene
        .graph()
        .get_any(controller)
        .ok()?
        .downcast_ref::<KeyController<T>>();
    keys.map(|keys| &keys.track)
}

pub(crate) fn is_constant(scene: &Scene, controller: AnyHandle) -> bool {
    track::<f32>(scene, controller).is_some_and(|track| !track.is_animated())
        || track::<Point3>(scene, controller).is_some_and(|track| !track.is_animated())
        || track::<Quat>(scene, controller).is_some_and(|track| !track.is_animated())
}

/// The controller that drives a parameter while `animation` plays.
pub(super) fn controller(
    scene: &Scene,
    object: AnyHandle,
    parameter: &str,
    animation: Option<Handle<Animation>>,
) -> Option<AnyHandle> {
    let of = |animation| {
        scene
            .controller(object, parameter, animation)
            .ok()
            .flatten()
    };
    of(animation).or_else(|| animation.and_then(|_| of(None)))
}

pub(super) fn of_property(
    controller: AnyHandle,
    property: Property,
    animation: Option<Handle<Animation>>,
    context: &Context<'_>,
) -> Option<Curve> {
    let (scene, space) = (context.scene, context.space);
    if property == Property::Rotation {
        return Curve::of(track(scene, controller)?, &|it| space.rotation(it));
    }
    let convert = |point: Point3| match property {
        Property::Scale => space.factors(point),
        _ => space.point(point).to_array(),
    };
    if let Some(track) = track(scene, controller) {
        return Curve::of(track, &convert);
    }
    let own = scene
        .graph()
        .get_any(controller)
        .ok()?
        .downcast_ref::<XyzController>()?;
    let parts = [("x", own.x), ("y", own.y), ("z", own.z)];
    let mut curve = of_numbers(
        scene,
        &parts.map(|(name, value)| (controller, name, value)),
        animation,
    )?;
    curve
        .values
        .as_chunks_mut()
        .0
        .iter_mut()
        .for_each(|point| *point = convert((*point).into()));
    Some(curve).filter(Curve::is_sound)
}

/// Numeric parameters side by side, each given with its object and the value that it has without
/// keys. `None` unless all that move have the same key times.
pub(super) fn of_numbers(
    scene: &Scene,
    parameters: &[(AnyHandle, &str, f32)],
    animation: Option<Handle<Animation>>,
) -> Option<Curve> {
    let mut parts = Vec::new();
    for &(object, name, value) in parameters {
        parts.push(match controller(scene, object, name, animation) {
            Some(keys) => Ok(Curve::of(track::<f32>(scene, keys)?, &|number| [number])?),
            None => Err(value),
        });
    }
    let longest = parts
        .iter()
        .flatten()
        .max_by_key(|curve| curve.times.len())?
        .clone();
    let aligned = parts.into_iter().map(|part| match part {
        Ok(curve) if curve.times.len() == 1 => longest.flat(curve.values[0]),
        Ok(curve) => curve,
        Err(value) => longest.flat(value),
    });
    Curve::side_by_side(&Vec::from_iter(aligned))
}
