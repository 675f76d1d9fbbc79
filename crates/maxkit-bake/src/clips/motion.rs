//! What one animation does to one node.

use maxkit_anim::{Interval, Time};
use maxkit_io::Error;
use maxkit_refgraph::AnyHandle;

use super::keyed;
use super::sampled::{self, Part};
use super::sampler::{Sample, Timeline};
use super::signals::has_axes_of;
use crate::context::Context;
use crate::curve::{Curve, Property};
use crate::plan::NodeId;
use crate::rest::Rest;
use crate::transform::{Decomposed, Transform};

const PROPERTIES: [Property; 3] = [Property::Position, Property::Rotation, Property::Scale];
const POSITION: Part = Part::Outer(Property::Position);

pub(super) struct Motion {
    pub(super) node: NodeId,
    /// For each of [`keyed::MOVING`].
    pub(super) controllers: [Option<AnyHandle>; 4],
    pub(super) curves: Vec<(Part, Curve)>,
    pub(super) state: State,
}

pub(super) enum State {
    /// The controllers' own keys say all. `is_stored` if the source file had each of them.
    Keyed {
        is_stored: bool,
    },
    /// It has controllers, but stays at rest.
    Still,
    NeedsSamples,
    Sampled(Vec<Sample<Decomposed>>),
}

impl Motion {
    pub(super) fn new(node: NodeId) -> Self {
        Self {
            node,
            controllers: [None; 4],
            curves: Vec::new(),
            state: State::Still,
        }
    }

    /// Takes the controllers' keys where they say all, and otherwise asks for samples.
    pub(super) fn take_own_keys(
        &mut self,
        timeline: &Timeline,
        rest: &Rest,
        context: &Context<'_>,
    ) -> Result<(), Error> {
        let (animation, [_, rotation, scale, whole]) = (timeline.animation, self.controllers);
        // A player takes the part that no curve gives from the node at rest, which must mean the same.
        let has_both = rotation.is_some() && scale.is_some();
        let parts_agree = rest.has_stored_parts()
            || (rest.parts.above.is_none() && (has_both || !rest.matrix.parity()));
        let planned = &context.plan.nodes[self.node.0];
        let (mut is_keyed, mut are_all_stored) = (whole.is_none(), true);
        for (property, controller) in PROPERTIES.into_iter().zip(self.controllers) {
            let Some(controller) = controller.filter(|_| whole.is_none()) else {
                continue;
            };
            let is_stored =
                animation.is_some_and(|it| planned.stored_channels.contains(&(it, property)));
            are_all_stored &= is_stored;
            let curve = keyed::of_property(controller, property, animation, context)
                .filter(|it| keyed::can_hold(it, is_stored, context))
                .filter(|_| property == Property::Position || parts_agree);
            match curve {
                Some(curve) if !is_stored && is_idle(&curve, property, rest, context) => {}
                Some(curve) => self.curves.push((Part::Outer(property), curve)),
                None => is_keyed = false,
            }
        }
        self.state = State::Keyed {
            is_stored: are_all_stored,
        };
        if !is_keyed {
            let moment = timeline.moment(context.scene.time(), context);
            let is_still = moment.transform_validity(planned.node)? == Interval::FOREVER
                && moment.local_transform(planned.node)? == rest.matrix;
            self.state = if is_still {
                State::Still
            } else {
                State::NeedsSamples
            };
        }
        Ok(())
    }

    /// Asks for samples if the keys, with the node's other parts at rest, miss what the scene does.
    pub(super) fn check_keys(
        &mut self,
        timeline: &Timeline,
        rest: &Rest,
        context: &Context<'_>,
    ) -> Result<(), Error> {
        let State::Keyed { is_stored } = self.state else {
            return Ok(());
        };
        let turns = self.controllers[1].or(self.controllers[2]).is_some();
        let mut fits = !(turns && rest.needs_helper);
        if fits && turns && !(is_stored && rest.has_stored_parts()) {
            let node = context.plan.nodes[self.node.0].node;
            for time in self.times_between_keys() {
                let mut played = stored_or_baked(rest, context);
                for (part, curve) in &self.curves {
                    curve.apply(time, part.property(), &mut played);
                }
                let actual = timeline.moment(time, context).local_transform(node)?;
                fits &= has_axes_of(played.matrix(), context.space.matrix(actual));
            }
        }
        if !fits {
            self.state = State::NeedsSamples;
        }
        Ok(())
    }

    /// A few times that are clear of the keys, where a step could fall either way.
    fn times_between_keys(&self) -> Vec<Time> {
        let mut times = vec![Time::MAX];
        for (_, curve) in &self.curves {
            let around_middle = &curve.times[(curve.times.len() - 1) / 2..];
            times.extend(around_middle.get(1).map(|next| {
                let (start, end) = (around_middle[0].seconds(), next.seconds());
                Time::from_seconds(start + 0.4 * (end - start))
            }));
        }
        times
    }

    /// Makes curves of the samples, for the parts whose own keys do not say the same.
    pub(super) fn use_samples(&mut self, rest: &Rest, context: &Context<'_>) {
        let State::Sampled(mut samples) = std::mem::replace(&mut self.state, State::Still) else {
            return;
        };
        // Signs of the scale, for one, may be on other axes in samples than in keys.
        let agrees = |sample: &Sample<Decomposed>| {
            let turning = self.curves.iter().filter(|it| it.0 != POSITION);
            let mut played = sample.value.own;
            turning
                .for_each(|(part, curve)| curve.apply(sample.time, part.property(), &mut played));
            has_axes_of(played.matrix(), sample.value.own.matrix())
        };
        if rest.needs_helper || !samples.iter().all(agrees) {
            self.curves.retain(|(part, _)| *part == POSITION);
        }
        if rest.needs_helper {
            samples
                .iter_mut()
                .for_each(|it| it.value = it.value.with_helper());
        }
        let mut sampled = sampled::of_transforms(&samples, &rest.baked_parts(), context);
        sampled.retain(|(part, _)| self.curves.iter().all(|(other, _)| other != part));
        self.curves.extend(sampled);
    }
}

/// The parts that a player has for the node at rest.
fn stored_or_baked(rest: &Rest, context: &Context<'_>) -> Transform {
    let mut parts = rest.parts.outer();
    if let Some((rotation, scale)) = rest.stored.and_then(|it| it.signed_parts) {
        parts.rotation = context.space.rotation(rotation).into();
        parts.scale = context.space.factors(scale).into();
    }
    parts
}

/// Whether a curve only holds the value that the node has at rest.
fn is_idle(curve: &Curve, property: Property, rest: &Rest, context: &Context<'_>) -> bool {
    let parts = stored_or_baked(rest, context);
    match property {
        Property::Rotation => curve.stays_at(&parts.rotation.to_array(), f32::EPSILON),
        Property::Scale => curve.stays_at(&parts.scale.to_array(), f32::EPSILON),
        _ => curve.stays_at(&parts.position.to_array(), 0.0),
    }
}
