use super::definition::Track;
use super::keys::with_keys;
use super::out_of_range::OutOfRange;
use super::search::Span;
use crate::curve::{Curve, CurveKey};
use crate::interval::Interval;
use crate::time::Time;
use crate::value::KeyValue;

const TICK: Time = Time::from_ticks(1);

/// # Playing
impl<T: KeyValue> Track<T> {
    /// The value at a time. At a key's time it is that key's.
    ///
    /// Only keys or times near the limits of `f32` can make it overflow.
    #[inline]
    pub fn value(&self, time: Time) -> T {
        self.sample(time).0
    }

    /// The value at a time, and an interval around that time in which it stays the same.
    #[doc(alias = "GetValue")]
    #[inline]
    pub fn sample(&self, time: Time) -> (T, Interval) {
        if self.span.first <= time && time < self.span.last && !self.is_level {
            with_keys!(&self.keys, |keys: C| between::<T, C>(
                keys, &self.span, time
            ))
        } else {
            self.at_rest_or_beyond(time)
        }
    }

    /// Hints that the track is about to be sampled at this time. A loop over thousands of tracks
    /// gives it a few tracks ahead, so that it need not wait for their keys.
    #[doc(hidden)]
    #[inline(always)]
    pub fn prefetch(&self, time: Time) {
        with_keys!(&self.keys, |keys| self.span.prefetch(keys, time));
    }

    /// The value at a time, which is first brought into the range of the keys.
    pub(super) fn within(&self, time: Time) -> T {
        let time = time.max(self.span.first);
        with_keys!(&self.keys, |keys: C| if time < self.span.last {
            between::<T, C>(keys, &self.span, time).0
        } else {
            keys[keys.len() - 1].value.settled()
        })
    }

    fn at_rest_or_beyond(&self, time: Time) -> (T, Interval) {
        let Span { first, last, .. } = self.span;
        if !self.is_animated() {
            return (self.within(last), Interval::FOREVER);
        }
        let (rule, end, inwards, far) = if time < first {
            (self.before, first, TICK, Time::MIN)
        } else {
            (self.after, last, -TICK, Time::MAX)
        };
        let held = self.within(end);
        let ticks_past = ((time - end).seconds() / TICK.seconds()) as f32;
        let value = match rule {
            _ if first <= time && time < last => held,
            OutOfRange::Constant => return (held, Interval::new(end, far)),
            _ if time == end => held,
            OutOfRange::Identity if T::IS_ROTATION => held,
            OutOfRange::Identity => held + T::filled(ticks_past),
            _ if self.is_level => held,
            OutOfRange::Linear => self.continued(end, inwards, ticks_past.abs()),
            OutOfRange::Cycle => self.within(first + self.laps(time).1),
            OutOfRange::PingPong => match self.laps(time) {
                (laps, rest) if laps % 2.0 == 0.0 => self.within(first + rest),
                (_, rest) => self.within(last - rest),
            },
            OutOfRange::RelativeRepeat => {
                let (laps, rest) = self.laps(time);
                let value = self.within(first + rest);
                value.repeated(self.within(first), self.within(last), laps as f32)
            }
        };
        (value, Interval::instant(time))
    }

    /// Goes on from an end for so many ticks, at the speed of the tick next to it.
    fn continued(&self, end: Time, inwards: Time, ticks: f32) -> T {
        let (held, near) = (self.within(end), self.within(end + inwards));
        with_keys!(&self.keys, |keys: C| {
            let is_start = end == self.span.first;
            let segment = if is_start { 0 } else { keys.len() - 2 };
            let (from, to) = (&keys[segment], &keys[segment + 1]);
            if C::holds(keys, segment) {
                return held;
            }
            // Two values a tick apart share most of their digits, so their difference is coarse.
            // Over a whole segment that is straight, it is not.
            if matches!(self.keys, super::keys::SharedKeys::Linear(_)) {
                let other = if is_start { to.value } else { from.value };
                let segments = f64::from(ticks) * TICK.seconds() / from.seconds_to(to);
                return held.blend(other, -segments as f32).settled();
            }
            match C::cubic_slopes(keys, segment).filter(|_| !T::IS_ROTATION) {
                Some((leaving, arriving)) => {
                    let slope = if is_start { leaving * -1.0 } else { arriving };
                    held + slope * (ticks * TICK.seconds() as f32)
                }
                None => held.blend(near, -ticks).settled(),
            }
        })
    }

    /// How many whole ranges lie between the first key and `time`, and what is left over.
    fn laps(&self, time: Time) -> (f64, Time) {
        let length = self.range().duration().seconds();
        let laps = (time - self.span.first).seconds() / length;
        // A tick that starts a lap must not round into the end of the lap before.
        if (laps - laps.round()).abs() < 1e-9 {
            return (laps.round(), Time::ZERO);
        }
        let rest = Time::from_seconds((laps - laps.floor()) * length);
        (laps.floor(), rest)
    }
}

#[inline]
fn between<T: KeyValue, C: Curve<T>>(
    keys: &[CurveKey<T, C>],
    span: &Span,
    time: Time,
) -> (T, Interval) {
    let segment = span.segment(keys, time);
    let (from, to) = (&keys[segment], &keys[segment + 1]);
    if C::holds(keys, segment) {
        let validity = Interval::new(from.time, to.time.just_before());
        return (from.value.settled(), validity);
    }
    let value = if time == from.time {
        from.value.settled()
    } else {
        let share = (time.seconds() - from.time.seconds()) / from.seconds_to(to);
        C::value(keys, segment, share as f32)
    };
    (value, Interval::instant(time))
}
