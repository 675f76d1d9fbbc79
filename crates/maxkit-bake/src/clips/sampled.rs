//! Curves through the values that a scene has at each frame.

use maxkit_anim::{Interval, KeyValue, Time, Track};
use maxkit_io::Warning;
use maxkit_math::{Point3, Quat};

use crate::context::Context;
use crate::curve::{Curve, Interpolation, Property, single_precision};
use crate::target::Keys;
use crate::transform::{Decomposed, Transform};

/// A key is left out if that changes its value by less than this share.
const TOLERANCE: f32 = 1e-5;
/// Nearly an hour at 30 frames a second.
const MOST_FRAMES: u64 = 100_000;

/// What a curve drives. With shear, the helper above a node has its place, and the node a rotation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Outer(Property),
    InnerRotation,
}

/// The frames of `range`, for so many nodes. A longer animation than the limits allow gets fewer.
pub(super) fn frames(range: Interval, nodes: usize, context: &mut Context<'_>) -> Vec<Time> {
    if range.is_empty() {
        return vec![Time::ZERO];
    }
    let (target, rate) = (context.target, context.scene.frame_rate());
    if target.starts_at_zero && range.start() < Time::ZERO {
        context.report(Warning::lost(format_args!(
            "{} has no time before zero, so what happens then is left out",
            target.name
        )));
    }
    let latest = f64::from(f32::MAX).sqrt();
    let earliest = if target.starts_at_zero { 0.0 } else { -latest };
    let ends = [range.start(), range.end()].map(|time| time.frame(rate).clamp(earliest, latest));
    let (first, last) = (ends[0].floor(), ends[1].ceil());
    let room = target.limits.expanded_bytes / (nodes.max(1) * size_of::<Decomposed>()) as u64;
    let step = ((last - first) / room.clamp(1, MOST_FRAMES) as f64)
        .ceil()
        .max(1.0);
    if step > 1.0 {
        context.report(Warning::lost(format_args!(
            "an animation is so long that only one frame in {step} is written"
        )));
    }
    let count = ((last - first) / step).ceil() as u64;
    let time = |at: u64| Time::from_frame(first + at as f64 * step, rate);
    let mut times = Vec::from_iter((0..=count).map(time));
    if target.keys == Keys::Curves {
        times.iter_mut().for_each(|it| *it = single_precision(*it));
    }
    times.dedup();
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
    timing: (&[Time], Keys),
    frames: &[Decomposed],
    rest: &Decomposed,
) -> Vec<(Part, Curve)> {
    let points = |part: fn(Transform) -> Point3| {
        let values = Vec::from_iter(frames.iter().map(|frame| part(frame.outer())));
        let numbers = values.iter().flat_map(|it| it.to_array());
        let tolerance = TOLERANCE * numbers.fold(0.0, |most, it| it.abs().max(most));
        let curve = through(timing, values, tolerance, &Point3::to_array);
        curve.filter(|curve| !curve.stays_at(&part(rest.outer()).to_array(), tolerance))
    };
    let rotations = |part: fn(&Decomposed) -> Transform| {
        // Each takes the shorter way from the one before, for players that do not.
        let values = frames.iter().scan(Quat::IDENTITY, |last, frame| {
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

/// `columns` has the values of each weight at all the times. A time stays if any weight needs it.
/// `None` if a weight is not finite.
pub(super) fn of_weights(timing: (&[Time], Keys), columns: &[Vec<f32>]) -> Option<Curve> {
    let times = timing.0;
    let mut is_needed = vec![false; times.len()];
    for column in columns {
        for time in through(timing, column.clone(), TOLERANCE, &|it| [it])?.times {
            is_needed[times.partition_point(|&other| other < time)] = true;
        }
    }
    let needed = (0..times.len()).filter(|&at| is_needed[at]);
    let row = |at: usize| columns.iter().map(move |column| column[at]);
    Some(Curve {
        interpolation: Interpolation::Linear,
        times: needed.clone().map(|at| times[at]).collect(),
        values: needed.flat_map(row).collect(),
        width: columns.len(),
    })
}
