//! An animation's sampler, as tracks.

use maxkit_anim::{KeyValue, Slopes, Time, Track};
use maxkit_io::{Error, Warning};

use super::accessor::Accessor;
use super::source::Source;
use crate::error::invalid;
use crate::schema::{AnimationSampler, Interpolation, Shape};

/// What a key takes in a track, at most.
const KEY_BYTES: usize = 64;

pub(super) struct Sampler<'a> {
    times: Vec<Time>,
    values: Accessor<'a>,
    interpolation: Interpolation,
    /// How many tracks have their values side by side.
    width: usize,
}

impl<'a> Sampler<'a> {
    pub(super) fn new(
        stored: &AnimationSampler,
        shape: Shape,
        width: usize,
        source: &Source<'a>,
    ) -> Result<Self, Error> {
        let times = source.accessor(stored.input, &[Shape::Scalar])?;
        let values = source.accessor(stored.output, &[shape])?;
        let interpolation = stored.interpolation.unwrap_or_default();
        let per_key = width
            * if interpolation == Interpolation::CubicSpline {
                3
            } else {
                1
            };
        if Some(values.count()) != times.count().checked_mul(per_key) {
            let (keys, values) = (times.count(), values.count());
            return Err(invalid(format_args!(
                "it has {values} values for {keys} keys"
            )));
        }
        let each = if shape == Shape::Scalar {
            KEY_BYTES / 4
        } else {
            KEY_BYTES / 2
        };
        source.budget.spend(values.count(), each)?;
        let mut seconds = Vec::new();
        seconds.try_reserve_exact(times.count())?;
        times.append_all(&mut seconds, |[time, ..]| time);
        if seconds.is_sorted() && !seconds.is_sorted_by(|a, b| a < b) {
            source.warn(Warning::repaired(
                "keys at the same time are moved apart by the smallest step",
            ));
            for at in 1..seconds.len() {
                seconds[at] = seconds[at].max(seconds[at - 1].next_up());
            }
        }
        if !seconds.is_sorted() {
            return Err(invalid("its keys are out of order"));
        }
        let time = |seconds: f32| match interpolation {
            Interpolation::Step => time_of_step(seconds),
            _ => Time::from_seconds(seconds.into()),
        };
        let times = seconds.into_iter().map(time).collect();
        Ok(Self {
            times,
            values,
            interpolation,
            width,
        })
    }

    /// One of the tracks. `convert` must be linear, since it is given slopes too.
    pub(super) fn track<T: KeyValue>(
        &self,
        which: usize,
        convert: impl Fn([f32; 4]) -> T,
    ) -> Result<Track<T>, Error> {
        let value = |row: usize| convert(self.values.floats(row * self.width + which));
        let times = self.times.iter().copied().enumerate();
        let track = match self.interpolation {
            Interpolation::Step => Track::step(times.map(|(at, time)| (time, value(at)))),
            Interpolation::Linear => Track::linear(times.map(|(at, time)| (time, value(at)))),
            Interpolation::CubicSpline => Track::cubic_spline(times.map(|(at, time)| {
                (
                    time,
                    value(3 * at + 1),
                    Slopes::new(value(3 * at), value(3 * at + 2)),
                )
            })),
        };
        track.map_err(invalid)
    }
}

/// A step must have happened at its frame, which 32 bits may have rounded up. The time that this
/// gives rounds to the same 32 bits.
fn time_of_step(seconds: f32) -> Time {
    let (stored, ticks) = (f64::from(seconds), f64::from(Time::TICKS_PER_SECOND));
    // The usual frame rates have their frames on ticks. For the others, take the earliest time.
    let on_tick = (stored * ticks).round() / ticks;
    let earliest = stored.midpoint(seconds.next_down().into()).next_up();
    let mut times = [on_tick, earliest].into_iter();
    Time::from_seconds(times.find(|&it| it as f32 == seconds).unwrap_or(stored))
}
