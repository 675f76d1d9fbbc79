//! Curves through samples.

use maxkit_anim::{KeyValue, Time, Track};
use maxkit_math::{Point3, Quat};

use super::sampler::{JUMP, Sample};
use crate::context::Context;
use crate::curve::{Curve, Interpolation, Property};
use crate::target::Keys;
use crate::transform::{Decomposed, Transform};

/// A key is left out if that changes its value by less than this share.
const TOLERANCE: f32 = 1e-5;

/// What a curve drives. With shear, the helper above a node has its place, and the node a rotation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Outer(Property),
    InnerRotation,
}

impl Part {
    pub(super) fn property(self) -> Property {
        match self {
            Self::Outer(property) => property,
            Self::InnerRotation => Property::Rotation,
        }
    }
}

/// The times of samples as the target holds them. They still rise.
fn key_times(mut times: Vec<Time>, keys: Keys) -> Vec<Time> {
    if keys != Keys::Curves {
        return times;
    }
    let (mut later, mut later_key) = (f64::INFINITY, f32::INFINITY);
    for at in (0..times.len()).rev() {
        let (time, nearest) = (times[at].seconds(), times[at].seconds() as f32);
        let earlier = at
            .checked_sub(1)
            .map_or(f64::NEG_INFINITY, |it| times[it].seconds());
        // A key beside a jump is rounded towards the jump, so that its own time is clear of it.
        let key = match (time - earlier < 2.0 * JUMP, later - time < 2.0 * JUMP) {
            (true, false) if f64::from(nearest) > time => nearest.next_down(),
            (false, true) if f64::from(nearest) < time => nearest.next_up(),
            _ => nearest,
        };
        (later, later_key) = (time, key.min(later_key.next_down()));
        times[at] = Time::from_seconds(later_key.into());
    }
    times
}

/// Linear keys through the values. Those that add nothing are left out, if the target allows.
fn through<T: KeyValue, const N: usize>(
    (times, keys): (&[Time], Keys),
    values: Vec<T>,
    tolerance: f32,
    numbers: &dyn Fn(T) -> [f32; N],
) -> Option<Curve> {
    if keys == Keys::Curves {
        let track = Track::linear(times.iter().copied().zip(values)).ok()?;
        return Curve::of(&track.simplified(tolerance), numbers);
    }
    let curve = Curve {
        interpolation: Interpolation::Linear,
        times: times.to_vec(),
        values: values.into_iter().flat_map(numbers).collect(),
        width: N,
    };
    Some(curve).filter(Curve::is_sound)
}

/// The curves of the parts that leave their values at `rest`. All frames must have a helper, or none.
pub(super) fn of_transforms(
    samples: &[Sample<Decomposed>],
    rest: &Decomposed,
    context: &Context<'_>,
) -> Vec<(Part, Curve)> {
    let times = key_times(
        samples.iter().map(|it| it.time).collect(),
        context.target.keys,
    );
    let (timing, frames) = (
        (&times[..], context.target.keys),
        samples.iter().map(|it| &it.value),
    );
    let points = |part: fn(Transform) -> Point3| {
        let values = Vec::from_iter(frames.clone().map(|frame| part(frame.outer())));
        let numbers = values.iter().flat_map(|it| it.to_array());
        let tolerance = TOLERANCE * numbers.fold(0.0, |most, it| it.abs().max(most));
        let curve = through(timing, values, tolerance, &Point3::to_array);
        curve.filter(|curve| !curve.stays_at(&part(rest.outer()).to_array(), tolerance))
    };
    let rotations = |part: fn(&Decomposed) -> Transform| {
        // Each takes the shorter way from the one before, for players that do not.
        let values = frames.clone().scan(Quat::IDENTITY, |last, frame| {
            let next = part(frame).rotation;
            *last = if next.dot(*last) < 0.0 { -next } else { next };
            Some(*last)
        });
        let curve = through(timing, values.collect(), TOLERANCE, &Quat::to_array);
        curve.filter(|curve| !curve.stays_at(&part(rest).rotation.to_array(), TOLERANCE))
    };
    let curves = [
        (Part::Outer(Property::Position), points(|it| it.position)),
        (
            Part::Outer(Property::Rotation),
            rotations(Decomposed::outer),
        ),
        (Part::Outer(Property::Scale), points(|it| it.scale)),
        (
            Part::InnerRotation,
            rest.above.and_then(|_| rotations(|it| it.own)),
        ),
    ];
    let found = curves
        .into_iter()
        .filter_map(|(part, it)| Some((part, it?)));
    found.collect()
}

/// A time stays if any weight needs it. `None` if a weight is not finite.
pub(super) fn of_weights(samples: &[Sample<Vec<f32>>], context: &Context<'_>) -> Option<Curve> {
    let times = key_times(
        samples.iter().map(|it| it.time).collect(),
        context.target.keys,
    );
    let (timing, width) = ((&times[..], context.target.keys), samples[0].value.len());
    let mut is_needed = vec![false; times.len()];
    for weight in 0..width {
        let column = samples.iter().map(|it| it.value[weight]).collect();
        for time in through(timing, column, TOLERANCE, &|it| [it])?.times {
            is_needed[times.partition_point(|&other| other < time)] = true;
        }
    }
    let needed = (0..times.len()).filter(|&at| is_needed[at]);
    let row = |at: usize| samples[at].value.iter().copied();
    Some(Curve {
        interpolation: Interpolation::Linear,
        times: needed.clone().map(|at| times[at]).collect(),
        values: needed.flat_map(row).collect(),
        width,
    })
}
