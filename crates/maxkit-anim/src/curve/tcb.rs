//! Kochanek and Bartels's splines, with easing.

use super::segment::Curve;
use crate::key::Key;
use crate::value::KeyValue;

/// The shape of a TCB key. The default, with every number 0, gives a Catmull-Rom spline.
///
/// Tension, continuity and bias run from -1 to 1, where 3ds Max's dialog shows 0 to 50.
///
/// ```
/// use maxkit_anim::{Tcb, Time, Track};
///
/// let mut taut = Tcb::default();
/// taut.tension = 1.0;
/// let keys = [(Time::ZERO, 0.0_f32, taut), (Time::from_seconds(4.0), 32.0, taut)];
/// assert_eq!(Track::tcb(keys)?.value(Time::from_seconds(1.0)), 5.0);
/// # Ok::<(), maxkit_anim::KeyError>(())
/// ```
#[doc(alias("ITCBKey", "ITCBFloatKey", "ITCBPoint3Key", "ITCBRotKey"))]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Tcb<T> {
    /// Higher values tighten the curve, until at 1 it stops at the key.
    pub tension: f32,
    /// Away from 0 the curve has a corner, and at -1 it heads straight for both neighbours.
    pub continuity: f32,
    /// Towards 1 the curve overshoots the key, and towards -1 it swings out before it.
    pub bias: f32,
    /// The share of the time since the key before in which the value slows to a stop.
    pub ease_in: f32,
    /// The share of the time until the next key in which the value gets up to speed.
    pub ease_out: f32,
    /// The incoming and the outgoing tangent, where a file stored them. They then stand in for
    /// tension, continuity and bias, until this key or a neighbour is edited through its track.
    ///
    /// For numbers and points they are change per segment, forwards in time. For rotations they
    /// are the controls of [`Quat::squad`](maxkit_math::Quat::squad), and the key's sign then
    /// decides which way round the curve arrives. Without them it takes the shorter way.
    pub tangents: Option<[T; 2]>,
}

type TcbKey<T> = Key<T, Tcb<T>>;

pub(crate) struct TcbCurve;

impl<T: KeyValue> Curve<T> for TcbCurve {
    type Shape = Tcb<T>;

    fn value(keys: &[TcbKey<T>], segment: usize, share: f32) -> T {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        let share = ease(from.shape.ease_out, to.shape.ease_in, share);
        let [leaving, arriving, end] = controls(keys, segment);
        from.value.tcb_curve(leaving, arriving, end, share)
    }

    fn holds(keys: &[TcbKey<T>], segment: usize) -> bool {
        let start = keys[segment].value;
        start == keys[segment + 1].value && {
            let at_rest = start.tcb_control(T::filled(0.0), T::filled(0.0));
            controls(keys, segment)[..2] == [at_rest; 2]
        }
    }

    fn new_shape(_: T) -> Tcb<T> {
        Tcb::default()
    }

    fn is_finite(shape: &Tcb<T>) -> bool {
        let numbers = [shape.tension, shape.continuity, shape.bias];
        let mut numbers = numbers.into_iter().chain([shape.ease_in, shape.ease_out]);
        let mut tangents = shape.tangents.iter().flatten();
        numbers.all(f32::is_finite) && tangents.all(|tangent| tangent.all(f32::is_finite))
    }

    fn forget_neighbours(shape: &mut Tcb<T>) {
        shape.tangents = None;
    }

    fn cubic_slopes(keys: &[TcbKey<T>], segment: usize) -> Option<(T, T)> {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        let is_eased = from.shape.ease_out > 0.0 || to.shape.ease_in > 0.0;
        (!T::IS_ROTATION && !is_eased).then(|| {
            let [leaving, arriving, _] = controls(keys, segment);
            let per_second = from.seconds_to(to).recip() as f32;
            (leaving * per_second, arriving * per_second)
        })
    }
}

/// A segment's two controls, and the form of its last value that the curve heads for.
fn controls<T: KeyValue>(keys: &[TcbKey<T>], segment: usize) -> [T; 3] {
    let (from, to) = (&keys[segment], &keys[segment + 1]);
    let leaving = match from.shape.tangents {
        Some([_, outgoing]) => outgoing,
        None => {
            let [_, tangent] = tangents(keys, segment);
            let excess = tangent - from.value.step_to(to.value);
            from.value.tcb_control(tangent, excess)
        }
    };
    match to.shape.tangents {
        Some([incoming, _]) => [leaving, incoming, to.value],
        None => {
            let end = to.value.nearest_to(from.value);
            let [tangent, _] = tangents(keys, segment + 1);
            let excess = from.value.step_to(end) - tangent;
            [leaving, end.tcb_control(tangent, excess), end]
        }
    }
}

/// The incoming and outgoing tangents of a key, per segment.
fn tangents<T: KeyValue>(keys: &[TcbKey<T>], index: usize) -> [T; 2] {
    let last = keys.len() - 1;
    if (1..last).contains(&index) {
        return inner_tangents(keys, index);
    }
    // At an end the curve runs out straight, without bending.
    let segment = index.min(last - 1);
    let step = keys[segment].value.step_to(keys[segment + 1].value);
    let facing = match index {
        _ if last == 1 => step,
        0 => inner_tangents(keys, 1)[0],
        _ => inner_tangents(keys, segment)[1],
    };
    [(step + (step - facing) * 0.5) * (1.0 - keys[index].shape.tension); 2]
}

fn inner_tangents<T: KeyValue>(keys: &[TcbKey<T>], index: usize) -> [T; 2] {
    let (before, key, after) = (&keys[index - 1], &keys[index], &keys[index + 1]);
    let (shape, whole) = (key.shape, before.seconds_to(after));
    let arriving = before.value.step_to(key.value) * (1.0 + shape.bias);
    let leaving = key.value.step_to(after.value) * (1.0 - shape.bias);
    let tangent = |seconds: f64, corner: f32| {
        // A longer segment needs a longer tangent for the same speed, unless there is a corner.
        let stretch = (2.0 * seconds / whole) as f32;
        let stretch = stretch + (1.0 - stretch) * corner.abs();
        let mixed = arriving * (1.0 + corner) + leaving * (1.0 - corner);
        mixed * (0.5 * (1.0 - shape.tension) * stretch)
    };
    [
        tangent(before.seconds_to(key), -shape.continuity),
        tangent(key.seconds_to(after), shape.continuity),
    ]
}

/// Speeds up evenly for the share `start` of the time, and slows evenly for the share `end`.
fn ease(start: f32, end: f32, share: f32) -> f32 {
    let (start, end) = (start.max(0.0), end.max(0.0));
    let excess = (start + end).max(1.0);
    let (start, end) = (start / excess, end / excess);
    let half_speed = 1.0 / (2.0 - start - end);
    let rest = 1.0 - share;
    if share < start {
        half_speed * share * share / start
    } else if rest < end {
        1.0 - half_speed * rest * rest / end
    } else {
        half_speed * (2.0 * share - start)
    }
}
