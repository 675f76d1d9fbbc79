//! Keys as glTF holds them.

use maxkit_anim::{Key, KeyValue, Keys, OutOfRange, Time, Track};

use crate::schema::{Interpolation, Property, Shape};

/// What a curve drives. With shear, the helper above a node has its place, and the node a turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Outer(Property),
    Turn,
}

#[derive(Clone, PartialEq)]
pub(in crate::write) struct Curve {
    pub(super) interpolation: Interpolation,
    pub(super) shape: Shape,
    /// They rise, and there is at least one.
    pub(super) times: Vec<f32>,
    pub(super) values: Vec<f32>,
}

impl Curve {
    /// `None` unless glTF can hold the track exactly. `convert` must be linear.
    pub(super) fn of<T: KeyValue, const N: usize>(
        track: &Track<T>,
        convert: impl Fn(T) -> [f32; N],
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
                    parts.flat_map(&convert).collect(),
                )
            }
        };
        let times: Vec<f32> = track
            .key_times()
            .map(|time| time.seconds() as f32)
            .collect();
        let is_sound = times.is_sorted_by(|a, b| a < b)
            && times.iter().chain(&values).all(|it| it.is_finite());
        let shape = crate::numbers::shape_of_width(N)?;
        is_sound.then_some(Self {
            interpolation,
            shape,
            times,
            values,
        })
    }

    /// Linear keys through these values, without those that add nothing.
    pub(super) fn through<T: KeyValue, const N: usize>(
        times: &[Time],
        values: impl Iterator<Item = T>,
        tolerance: f32,
        convert: impl Fn(T) -> [f32; N],
    ) -> Option<Self> {
        let track = Track::linear(times.iter().copied().zip(values)).ok()?;
        Self::of(&track.simplified(tolerance), convert)
    }

    /// One curve with the values of these side by side, if they have the same keys.
    pub(super) fn side_by_side(curves: &[Self]) -> Option<Self> {
        let first = curves.first()?;
        let is_alike = |curve: &Self| {
            (curve.interpolation, &curve.times) == (first.interpolation, &first.times)
        };
        curves.iter().all(is_alike).then_some(())?;
        let row = |at: usize| curves.iter().map(move |curve| curve.values[at]);
        Some(Self {
            values: (0..first.values.len()).flat_map(row).collect(),
            ..first.clone()
        })
    }

    /// A curve of single numbers with this one's keys, that stays at `value`.
    pub(super) fn flat(&self, value: f32) -> Self {
        let key = if self.interpolation == Interpolation::CubicSpline {
            vec![0.0, value, 0.0]
        } else {
            vec![value]
        };
        Self {
            values: key.repeat(self.times.len()),
            times: self.times.clone(),
            ..*self
        }
    }

    pub(super) fn starts_before_zero(&self) -> bool {
        self.times[0] < 0.0
    }

    /// Whether it never leaves `value` by more than `tolerance`.
    pub(super) fn stays_at(&self, value: &[f32], tolerance: f32) -> bool {
        let is_near = |key: &[f32], sign: f32| {
            key.iter()
                .zip(value)
                .all(|(a, b)| (a * sign - b).abs() <= tolerance)
        };
        // A quaternion and its negative are one rotation.
        let fits =
            |key: &[f32]| is_near(key, 1.0) || (self.shape == Shape::Vec4 && is_near(key, -1.0));
        self.interpolation != Interpolation::CubicSpline
            && self.values.chunks_exact(value.len()).all(fits)
    }
}
