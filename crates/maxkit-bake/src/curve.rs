//! Keys as flat lists of numbers.

use maxkit_anim::{Key, KeyValue, Keys, OutOfRange, Time, Track};
use maxkit_math::{Point3, Quat};

use crate::transform::Transform;

/// What a [`Channel`](crate::Channel) drives in its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Property {
    /// The position. A value has three numbers.
    Position,
    /// The rotation. A value has the x, y, z and w of a [`Quat`].
    Rotation,
    /// The scale. A value has three numbers.
    Scale,
    /// The weights of its mesh's morph targets. A value has one number for each.
    Weights,
}

/// How a [`Curve`] gets from one key to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// A value holds until the next key.
    Step,
    /// A straight line, or for a rotation the shorter arc.
    Linear,
    /// A Hermite spline. Each key has three values: the slope before it, its own value, and the
    /// slope after it. Slopes are per second.
    CubicSpline,
}

/// Keys. The first value holds before them, and the last one after them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// What happens between the keys.
    pub interpolation: Interpolation,
    /// The time of each key. They rise, and there is at least one.
    pub times: Vec<Time>,
    /// The numbers of all the keys' values, one after another.
    pub values: Vec<f32>,
    /// How many numbers a value has.
    pub width: usize,
}

/// The nearest time that a 32-bit number of seconds holds.
fn single_precision(time: Time) -> Time {
    Time::from_seconds(f64::from(time.seconds() as f32))
}

impl Curve {
    /// `None` unless a curve follows the track exactly. `convert` must be linear.
    pub(crate) fn of<T: KeyValue, const N: usize>(
        track: &Track<T>,
        convert: &dyn Fn(T) -> [f32; N],
    ) -> Option<Self> {
        let is_held = track.out_of_range() == (OutOfRange::default(), OutOfRange::default());
        (is_held || track.key_count() == 1).then_some(())?;
        let plain = |keys: &[Key<T>]| keys.iter().flat_map(|key| convert(key.value)).collect();
        let (interpolation, values): (_, Vec<f32>) = match track.keys() {
            Keys::Step(keys) => (Interpolation::Step, plain(keys)),
            Keys::Linear(keys) => (Interpolation::Linear, plain(keys)),
            // A spline needs two keys.
            _ if track.key_count() == 1 => (
                Interpolation::Linear,
                convert(track.value(Time::ZERO)).to_vec(),
            ),
            _ => {
                let spline = track.to_cubic_spline()?;
                let Keys::CubicSpline(keys) = spline.keys() else {
                    return None;
                };
                let parts = keys
                    .iter()
                    .flat_map(|key| [key.shape.incoming, key.value, key.shape.outgoing]);
                (
                    Interpolation::CubicSpline,
                    parts.flat_map(convert).collect(),
                )
            }
        };
        let times = track.key_times().map(single_precision).collect();
        Some(Self {
            interpolation,
            times,
            values,
            width: N,
        })
        .filter(Self::is_sound)
    }

    pub(crate) fn is_sound(&self) -> bool {
        self.times.is_sorted_by(|a, b| a < b)
            && self.times.iter().all(|time| time.is_finite())
            && self.values.iter().all(|number| number.is_finite())
    }

    /// One curve with these curves of single numbers side by side, if they have the same keys.
    pub(crate) fn side_by_side(curves: &[Self]) -> Option<Self> {
        let first = curves.first()?;
        let is_alike = |curve: &Self| {
            (curve.interpolation, &curve.times) == (first.interpolation, &first.times)
        };
        curves.iter().all(is_alike).then_some(())?;
        let row = |at: usize| curves.iter().map(move |curve| curve.values[at]);
        Some(Self {
            interpolation: first.interpolation,
            times: first.times.clone(),
            values: (0..first.values.len()).flat_map(row).collect(),
            width: curves.len(),
        })
    }

    /// A curve of single numbers with this one's keys, that stays at `value`.
    pub(crate) fn flat(&self, value: f32) -> Self {
        let key: &[f32] = match self.interpolation {
            Interpolation::CubicSpline => &[0.0, value, 0.0],
            _ => &[value],
        };
        Self {
            values: key.repeat(self.times.len()),
            times: self.times.clone(),
            ..*self
        }
    }

    /// Whether a curve of points or rotations never leaves `value` by more than `tolerance`.
    pub(crate) fn stays_at(&self, value: &[f32], tolerance: f32) -> bool {
        let is_near = |key: &[f32], sign: f32| {
            (key.iter().zip(value)).all(|(a, b)| (a * sign - b).abs() <= tolerance)
        };
        // A quaternion and its negative are one rotation.
        let fits = |key: &[f32]| is_near(key, 1.0) || (self.width == 4 && is_near(key, -1.0));
        self.interpolation != Interpolation::CubicSpline
            && self.values.chunks_exact(self.width).all(fits)
    }

    /// Gives a transform's property its value at a time.
    pub(crate) fn apply(&self, time: Time, property: Property, transform: &mut Transform) {
        let value = self.value(time, property);
        let point = || Point3::new(value[0], value[1], value[2]);
        match property {
            Property::Position => transform.position = point(),
            Property::Rotation => transform.rotation = quat(&value).normalize(),
            Property::Scale => transform.scale = point(),
            Property::Weights => {}
        }
    }

    /// The value at a time, as the value of this property.
    pub(crate) fn value(&self, time: Time, property: Property) -> Vec<f32> {
        let is_cubic = self.interpolation == Interpolation::CubicSpline;
        let row = |row: usize| &self.values[row * self.width..][..self.width];
        let value = |key: usize| row(if is_cubic { 3 * key + 1 } else { key });
        let next = self.times.partition_point(|&key| key <= time);
        if next == 0 || next == self.times.len() || self.interpolation == Interpolation::Step {
            return value(next.saturating_sub(1)).to_vec();
        }
        let (start, end) = (self.times[next - 1].seconds(), self.times[next].seconds());
        let (t, span) = (
            ((time.seconds() - start) / (end - start)) as f32,
            (end - start) as f32,
        );
        let (from, to) = (value(next - 1), value(next));
        if property == Property::Rotation && !is_cubic {
            return quat(from).slerp(quat(to), t).to_array().to_vec();
        }
        let number = |at: usize| match is_cubic {
            true => {
                let slopes = row(3 * next - 1)[at] * (1.0 - t) - row(3 * next)[at] * t;
                from[at]
                    + (to[at] - from[at]) * t * t * (3.0 - 2.0 * t)
                    + slopes * span * t * (1.0 - t)
            }
            false => from[at] + (to[at] - from[at]) * t,
        };
        (0..self.width).map(number).collect()
    }
}

fn quat(numbers: &[f32]) -> Quat {
    Quat::new(numbers[0], numbers[1], numbers[2], numbers[3])
}
