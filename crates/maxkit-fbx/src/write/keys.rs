//! Any curve as linear keys, which are all that Blender reads.
//!
//! A straight line between two keys must stay near the curve. Where it does not, a key is added:
//! on a frame if there is one between them, and otherwise only against a larger error.

use maxkit_anim::{FrameRate, Time};
use maxkit_bake::{Channel, Interpolation, Property};
use maxkit_math::{Point3, Quat};

use super::euler;
use super::models::Facing;

/// The error that a key on a frame is added against: in radians, or as a share of the values' range.
const TOLERANCE: f32 = 1e-4;
const TOLERANCE_BETWEEN_FRAMES: f32 = 1e-3;

/// A step takes so many seconds, and no key is added to a shorter span. Blender would merge them.
const SHORTEST_SPAN: f64 = 1e-3;

/// Linear keys of several numbers side by side.
pub(super) struct Keys {
    pub(super) times: Vec<Time>,
    values: Vec<f32>,
    width: usize,
}

struct Sampler<'a> {
    channel: &'a Channel,
    facing: Facing,
    rate: FrameRate,
    /// What errors are measured against.
    range: f32,
    keys: Keys,
}

impl Keys {
    /// Rotations become Euler angles.
    pub(super) fn of(channel: &Channel, facing: Facing, rate: FrameRate) -> Self {
        let curve = &channel.curve;
        let is_rotation = channel.property == Property::Rotation;
        let mut sampler = Sampler {
            channel,
            facing,
            rate,
            range: if is_rotation {
                1.0
            } else {
                value_range(channel)
            },
            keys: Self {
                times: Vec::new(),
                values: Vec::new(),
                width: if is_rotation { 3 } else { curve.width },
            },
        };
        for &time in &curve.times {
            match curve.interpolation {
                _ if sampler.keys.times.is_empty() => sampler.push(time),
                Interpolation::Step => sampler.step_to(time),
                Interpolation::Linear if !is_rotation => sampler.push(time),
                _ => sampler.follow_to(time),
            }
        }
        let mut keys = sampler.keys;
        keys.times
            .iter_mut()
            .for_each(|time| *time = on_frame(*time, rate));
        keys
    }

    /// The keys of one of the numbers, without those that lie between two of the same value.
    pub(super) fn column(&self, column: usize) -> Vec<(Time, f32)> {
        let (value, last) = (
            |key: usize| self.values[key * self.width + column],
            self.times.len() - 1,
        );
        let is_needed = |&key: &usize| {
            key == 0 || key == last || value(key - 1) != value(key) || value(key + 1) != value(key)
        };
        let needed = (0..=last).filter(is_needed);
        needed.map(|key| (self.times[key], value(key))).collect()
    }

    fn last(&self) -> Option<(Time, &[f32])> {
        Some((
            *self.times.last()?,
            &self.values[self.values.len() - self.width..],
        ))
    }
}

/// The frame that a time stands for, if it misses one only by the rounding of a 32-bit number.
fn on_frame(time: Time, rate: FrameRate) -> Time {
    let frame = Time::from_frame(time.frame(rate).round(), rate);
    let miss = (frame.seconds() - time.seconds()).abs();
    if miss <= time.seconds().abs() * f64::from(f32::EPSILON) {
        frame
    } else {
        time
    }
}

/// How far the numbers of a curve spread, with a floor that keeps rounding from counting as an error.
fn value_range(channel: &Channel) -> f32 {
    let times = &channel.curve.times;
    let between = times.windows(2).map(|pair| mix(pair[0], pair[1], 0.25));
    let first = channel.value(times[0]);
    let spread = |time: Time| {
        let pairs = channel.value(time).into_iter().zip(&first);
        pairs.fold(0.0, |most: f32, (value, first)| {
            most.max((value - first).abs()).max(first.abs() * 0.01)
        })
    };
    match channel.curve.interpolation {
        Interpolation::CubicSpline => times
            .iter()
            .copied()
            .chain(between)
            .map(spread)
            .fold(0.0, f32::max),
        _ => 0.0,
    }
}

fn mix(start: Time, end: Time, share: f64) -> Time {
    Time::from_seconds(start.seconds() + (end.seconds() - start.seconds()) * share)
}

fn point(numbers: &[f32]) -> Point3 {
    Point3::new(numbers[0], numbers[1], numbers[2])
}

impl Sampler<'_> {
    fn rotation(&self, time: Time) -> Quat {
        let parts = self.channel.value(time);
        let rotation = Quat::new(parts[0], parts[1], parts[2], parts[3]).try_normalize();
        self.facing.rotation(rotation.unwrap_or(Quat::IDENTITY))
    }

    /// The numbers of a key that would come next.
    fn value(&self, time: Time) -> Vec<f32> {
        let triple = match (self.channel.property, self.keys.last()) {
            (Property::Rotation, Some((_, last))) => {
                euler::angles_near(self.rotation(time), point(last))
            }
            (Property::Rotation, None) => euler::angles(self.rotation(time)),
            (Property::Scale, _) => self.facing.scale(point(&self.channel.value(time))),
            _ => return self.channel.value(time),
        };
        triple.to_array().to_vec()
    }

    fn push(&mut self, time: Time) {
        self.keys.values.extend(self.value(time));
        self.keys.times.push(time);
    }

    fn step_to(&mut self, time: Time) {
        let last = self.keys.last().map_or(time, |(last, _)| last);
        let before = Time::from_seconds(time.seconds() - SHORTEST_SPAN);
        self.push(if before > last {
            before
        } else {
            mix(last, time, 0.5)
        });
        self.push(time);
    }

    fn follow_to(&mut self, time: Time) {
        let mut pending = vec![time];
        while let Some(&end) = pending.last() {
            match self.needed_key(end) {
                Some(between) => pending.push(between),
                None => {
                    self.push(end);
                    pending.pop();
                }
            }
        }
    }

    /// Where to add a key, if a straight line from the last key to one at `end` strays too far.
    fn needed_key(&self, end: Time) -> Option<Time> {
        let (start, from) = self.keys.last()?;
        let middle = mix(start, end, 0.5);
        let frame = Time::from_frame(middle.frame(self.rate).round(), self.rate);
        let has_room = |time: Time| {
            (time.seconds() - start.seconds()).min(end.seconds() - time.seconds()) >= SHORTEST_SPAN
        };
        let candidates = [(frame, TOLERANCE), (middle, TOLERANCE_BETWEEN_FRAMES)];
        let (time, tolerance) = candidates.into_iter().find(|&(time, _)| has_room(time))?;
        let to = self.value(end);
        let strays = |share: f32| {
            let line = Vec::from_iter(
                from.iter()
                    .zip(&to)
                    .map(|(from, to)| from + (to - from) * share),
            );
            self.error(&line, mix(start, end, share.into())) > tolerance * self.range
        };
        // A curve shaped like an S meets the line in the middle.
        [0.5, 0.25, 0.75].into_iter().any(strays).then_some(time)
    }

    fn error(&self, numbers: &[f32], time: Time) -> f32 {
        if self.channel.property != Property::Rotation {
            let pairs = self.value(time).into_iter().zip(numbers);
            return pairs.fold(0.0, |most, (right, found)| most.max((right - found).abs()));
        }
        let between = euler::rotation(point(numbers)) * self.rotation(time).conjugate();
        // Angles of many turns are rounded more than the tolerance.
        let rounding = point(numbers).length().to_radians() * 4.0 * f32::EPSILON;
        2.0 * point(&between.to_array()).length() - rounding
    }
}
