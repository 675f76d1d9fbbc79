use super::segment::Curve;
use crate::key::Key;
use crate::value::{KeyValue, hermite};

const THIRD: f32 = 1.0 / 3.0;

/// The shape of a Bezier key: a handle on each side, as in 3ds Max's curve editor.
///
/// Each component has a curve of its own. A rotation's four are brought back to length 1.
///
/// ```
/// use maxkit_anim::{Bezier, Tangent, Time, Track};
///
/// let flat = Bezier::smooth(0.0_f32);
/// let lingering = Bezier::new(Tangent::new(0.0), Tangent::new(0.0).with_length(0.9));
/// let (start, middle, end) = (Time::ZERO, Time::from_seconds(0.5), Time::from_seconds(1.0));
///
/// assert_eq!(Track::bezier([(start, 0.0, flat), (end, 8.0, flat)])?.value(middle), 4.0);
/// assert!(Track::bezier([(start, 0.0, lingering), (end, 8.0, flat)])?.value(middle) < 2.0);
/// # Ok::<(), maxkit_anim::KeyError>(())
/// ```
#[doc(alias("IBezFloatKey", "IBezPoint3Key", "IBezQuatKey", "IBezScaleKey"))]
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Bezier<T> {
    /// The handle towards the key before.
    pub incoming: Tangent<T>,
    /// The handle towards the key after.
    pub outgoing: Tangent<T>,
    /// Whether the value stays until the next key and then jumps, whatever the handles say.
    pub step: bool,
}

/// One handle of a [`Bezier`] key.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Tangent<T> {
    /// The change per second, forwards in time on either side of the key.
    pub slope: T,
    /// How far each component's handle reaches, as a share of the time to the key on that side.
    /// The usual length is a third. Below 0 counts as 0, and above 1 as 1.
    pub length: T,
}

impl<T: KeyValue> Bezier<T> {
    /// A key with these two handles.
    pub const fn new(incoming: Tangent<T>, outgoing: Tangent<T>) -> Self {
        Self {
            incoming,
            outgoing,
            step: false,
        }
    }

    /// A key that the curve passes through at one slope, in change per second.
    pub fn smooth(slope: T) -> Self {
        Self::new(Tangent::new(slope), Tangent::new(slope))
    }
}

impl<T: KeyValue> Tangent<T> {
    /// A handle of the usual length.
    pub fn new(slope: T) -> Self {
        let length = T::filled(THIRD);
        Self { slope, length }
    }

    /// The same slope with another [`length`](Self::length).
    #[must_use]
    pub const fn with_length(self, length: T) -> Self {
        Self { length, ..self }
    }

    #[inline]
    fn is_usual(&self) -> bool {
        self.length.all(|length| length == THIRD)
    }
}

pub(crate) struct BezierCurve;

impl<T: KeyValue> Curve<T> for BezierCurve {
    type Shape = Bezier<T>;

    #[inline]
    fn value(keys: &[Key<T, Bezier<T>>], segment: usize, share: f32) -> T {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        let (out, into) = (from.shape.outgoing, to.shape.incoming);
        let span = from.seconds_to(to) as f32;
        let (leaving, arriving) = (out.slope * span, into.slope * span);
        if out.is_usual() && into.is_usual() {
            return hermite(from.value, leaving, arriving, to.value, share).settled();
        }
        let component = |index| {
            let [a, b] = [out, into].map(|side| side.length.component(index).clamp(0.0, 1.0));
            let [start, leaving, arriving, end] =
                [from.value, leaving, arriving, to.value].map(|value| value.component(index));
            let along = parameter_at(a, b, share);
            hermite(start, 3.0 * a * leaving, 3.0 * b * arriving, end, along)
        };
        T::from_components(component).settled()
    }

    #[inline]
    fn holds(keys: &[Key<T, Bezier<T>>], segment: usize) -> bool {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        let is_level = || from.shape.outgoing.slope.is_zero() && to.shape.incoming.slope.is_zero();
        from.shape.step || from.value == to.value && is_level()
    }

    fn new_shape(slope: T) -> Bezier<T> {
        Bezier::smooth(slope)
    }

    fn is_finite(shape: &Bezier<T>) -> bool {
        [shape.incoming, shape.outgoing]
            .iter()
            .all(|side| side.slope.all(f32::is_finite) && side.length.all(f32::is_finite))
    }

    fn cubic_slopes(keys: &[Key<T, Bezier<T>>], segment: usize) -> Option<(T, T)> {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        if Self::holds(keys, segment) {
            return (from.value == to.value).then(|| (T::filled(0.0), T::filled(0.0)));
        }
        let (out, into) = (from.shape.outgoing, to.shape.incoming);
        (out.is_usual() && into.is_usual()).then_some((out.slope, into.slope))
    }
}

/// Where a curve whose handles have the lengths `a` and `b` has used up `share` of its time.
/// With lengths from 0 to 1 time never runs backwards, so halving finds the one answer.
fn parameter_at(a: f32, b: f32, share: f32) -> f32 {
    let [a, b, share] = [a, b, share].map(f64::from);
    let (mut low, mut width) = (0.0, 1.0);
    for _ in 0..=f32::MANTISSA_DIGITS {
        width *= 0.5;
        let (s, rest) = (low + width, 1.0 - low - width);
        if 3.0 * s * rest * (rest * a + s * (1.0 - b)) + s * s * s <= share {
            low = s;
        }
    }
    low as f32
}

/// Keys whose handles follow their neighbours, and lie flat at the ends and wherever a component
/// turns back. No slope is more than three times a neighbouring chord's, so nothing overshoots.
pub(crate) fn smooth_keys<T: KeyValue>(mut keys: Vec<Key<T>>) -> Vec<Key<T, Bezier<T>>> {
    for index in 1..keys.len() {
        keys[index].value = keys[index].value.nearest_to(keys[index - 1].value);
    }
    let chord = |from: &Key<T>, to: &Key<T>, component| {
        (to.value - from.value).component(component) / from.seconds_to(to) as f32
    };
    let slope = |index: usize| match keys.get(index.wrapping_sub(1)).zip(keys.get(index + 1)) {
        None => T::filled(0.0),
        Some((before, after)) => T::from_components(|component| {
            let arriving = chord(before, &keys[index], component);
            let leaving = chord(&keys[index], after, component);
            if arriving * leaving > 0.0 {
                let steepest = 3.0 * arriving.abs().min(leaving.abs());
                let through = chord(before, after, component);
                through.abs().min(steepest).copysign(through)
            } else {
                0.0
            }
        }),
    };
    let shaped = |(index, key): (usize, &Key<T>)| key.with_shape(Bezier::smooth(slope(index)));
    keys.iter().enumerate().map(shaped).collect()
}
