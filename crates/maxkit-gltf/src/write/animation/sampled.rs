//! Curves through the values that a scene has at each frame.

use maxkit_anim::{Interval, Time};
use maxkit_io::{Error, Warning};
use maxkit_math::{Point3, Quat};
use maxkit_scene::Scene;

use super::curve::{Curve, Part};
use crate::schema::{Interpolation, Property, Shape};
use crate::write::output::Output;
use crate::write::transform::{Split, Trs};

/// A key is left out if that changes its value by less than this share.
const TOLERANCE: f32 = 1e-5;
/// Nearly an hour at 30 frames a second.
const MOST_FRAMES: u64 = 100_000;

/// The frames of `range` from time zero on, for so many nodes. A longer animation than the limits
/// allow gets fewer.
pub(super) fn frames(
    range: Interval,
    nodes: usize,
    scene: &Scene,
    output: &mut Output<'_, '_>,
) -> Vec<Time> {
    if range.is_empty() {
        return vec![Time::ZERO];
    }
    if range.start() < Time::ZERO {
        output.warn(Warning::lost(
            "glTF has no time before zero, so what happens then is left out",
        ));
    }
    let rate = scene.frame_rate();
    let ends = [range.start(), range.end()]
        .map(|time| time.frame(rate).clamp(0.0, f64::from(f32::MAX).sqrt()));
    let (first, last) = (ends[0].floor(), ends[1].ceil());
    let room = output.context.limits().expanded_bytes / (nodes.max(1) * size_of::<Split>()) as u64;
    let step = ((last - first) / room.clamp(1, MOST_FRAMES) as f64)
        .ceil()
        .max(1.0);
    if step > 1.0 {
        output.warn(Warning::lost(format_args!(
            "an animation is so long that only one frame in {step} is written"
        )));
    }
    let count = ((last - first) / step).ceil() as u64;
    let seconds =
        (0..=count).map(|at| Time::from_frame(first + at as f64 * step, rate).seconds() as f32);
    let mut seconds = Vec::from_iter(seconds);
    seconds.dedup();
    seconds
        .into_iter()
        .map(|it| Time::from_seconds(it.into()))
        .collect()
}

/// The curves of the parts that leave their values at `rest`. All must be split alike: in two, or not.
pub(super) fn of_transforms(times: &[Time], frames: &[Split], rest: &Split) -> Vec<(Part, Curve)> {
    let outer = |split: &Split| split.above.unwrap_or(split.own);
    let points = |part: fn(Trs) -> [f32; 3]| {
        let values = frames.iter().map(|frame| Point3::from(part(outer(frame))));
        let largest = values
            .clone()
            .flat_map(Point3::to_array)
            .fold(0.0, |most, it| it.abs().max(most));
        let curve = Curve::through(times, values, TOLERANCE * largest, Point3::to_array);
        curve.filter(|curve| !curve.stays_at(&part(outer(rest)), TOLERANCE * largest))
    };
    let rotations = |part: &dyn Fn(&Split) -> Trs| {
        // Each takes the shorter way from the one before, for players that do not.
        let values = frames.iter().scan(Quat::IDENTITY, |last, frame| {
            let [x, y, z, w] = part(frame).rotation();
            let next = Quat::new(x, y, z, w);
            *last = if next.dot(*last) < 0.0 { -next } else { next };
            Some(*last)
        });
        let curve = Curve::through(times, values, TOLERANCE, Quat::to_array);
        curve.filter(|curve| !curve.stays_at(&part(rest).rotation(), TOLERANCE))
    };
    let curves = [
        (
            Part::Outer(Property::Translation),
            points(|it| it.translation),
        ),
        (Part::Outer(Property::Rotation), rotations(&outer)),
        (Part::Outer(Property::Scale), points(|it| it.scale)),
        (
            Part::Turn,
            rest.above.and_then(|_| rotations(&|split| split.own)),
        ),
    ];
    curves
        .into_iter()
        .filter_map(|(part, curve)| Some((part, curve?)))
        .collect()
}

/// `columns` has the values of each weight at all the times. A time stays if any weight needs it.
pub(super) fn of_weights(times: &[Time], columns: &[Vec<f32>]) -> Result<Curve, Error> {
    let mut needed = Vec::new();
    for column in columns {
        let curve = Curve::through(times, column.iter().copied(), TOLERANCE, |weight| [weight]);
        needed.extend(
            curve
                .ok_or_else(|| crate::faults::not_finite("a morph target's weight"))?
                .times,
        );
    }
    needed.sort_by(f32::total_cmp);
    needed.dedup();
    let row = |&time: &f32| {
        let at = times.partition_point(|other| (other.seconds() as f32) < time);
        columns.iter().map(move |column| column[at])
    };
    let values = needed.iter().flat_map(row).collect();
    Ok(Curve {
        interpolation: Interpolation::Linear,
        shape: Shape::Scalar,
        times: needed,
        values,
    })
}
