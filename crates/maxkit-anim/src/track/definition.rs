use super::buffer::KeyBuffer;
use super::keys::{Keys, SharedKeys, check, with_keys};
use super::out_of_range::OutOfRange;
use super::search::Span;
use crate::curve::{Bezier, Curve, Slopes, Tcb, smooth_keys};
use crate::error::KeyError;
use crate::interval::Interval;
use crate::key::Key;
use crate::time::Time;
use crate::value::KeyValue;

/// A number, a point or a rotation that changes with time, as keys and the curve through them.
///
/// The keys are kept exactly as they were given. Rotations come out with length 1 even if the
/// keys do not have it.
///
/// # Example: move a point and read its keys back
///
/// ```
/// use maxkit_anim::{Keys, Time, Track};
/// use maxkit_math::Point3;
///
/// let second = Time::from_seconds;
/// let mut path = Track::linear([(second(0.0), Point3::ZERO), (second(2.0), Point3::X)])?;
/// path.set_key(second(1.0), Point3::Z)?;
/// assert_eq!(path.value(second(0.5)), Point3::Z * 0.5);
///
/// let Keys::Linear(keys) = path.keys() else { unreachable!() };
/// assert_eq!(keys[1].value, Point3::Z);
/// # Ok::<(), maxkit_anim::KeyError>(())
/// ```
#[doc(alias = "IKeyControl")]
#[derive(Clone, Debug, PartialEq)]
pub struct Track<T> {
    pub(super) keys: SharedKeys<T>,
    pub(super) span: Span,
    pub(super) before: OutOfRange,
    pub(super) after: OutOfRange,
    /// Whether the value is the same from the first key to the last.
    pub(super) is_level: bool,
    /// How many segments at the start keep the first value, so that an edit need not test them again.
    level_segments: u32,
}

/// # Making a track
impl<T: KeyValue> Track<T> {
    /// A track whose value stays until the next key, and then jumps.
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn step(keys: impl IntoIterator<Item = impl Into<Key<T>>>) -> Result<Self, KeyError> {
        Self::new(SharedKeys::Step(share(keys)))
    }

    /// A track that goes straight from key to key. Rotations take the shorter way round.
    ///
    /// # Errors
    ///
    /// If there is no key, a key is not later than the one before, a number is not finite, or a
    /// rotation is zero.
    pub fn linear(keys: impl IntoIterator<Item = impl Into<Key<T>>>) -> Result<Self, KeyError> {
        Self::new(SharedKeys::Linear(share(keys)))
    }

    /// A track of glTF's cubic spline.
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn cubic_spline(
        keys: impl IntoIterator<Item = impl Into<Key<T, Slopes<T>>>>,
    ) -> Result<Self, KeyError> {
        Self::new(SharedKeys::CubicSpline(share(keys)))
    }

    /// A track of keys with handles.
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn bezier(
        keys: impl IntoIterator<Item = impl Into<Key<T, Bezier<T>>>>,
    ) -> Result<Self, KeyError> {
        Self::new(SharedKeys::Bezier(share(keys)))
    }

    /// A [`bezier`](Self::bezier) track whose handles are chosen for you. It starts and ends at
    /// rest, and never overshoots a key. A rotation is negated if that shortens the way to it.
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn smooth(keys: impl IntoIterator<Item = impl Into<Key<T>>>) -> Result<Self, KeyError> {
        let keys: Vec<_> = keys.into_iter().map(Into::into).collect();
        check::<T, crate::curve::LinearCurve>(&keys)?;
        Self::bezier(smooth_keys(keys))
    }

    /// A track of keys with tension, continuity and bias.
    ///
    /// # Errors
    ///
    /// As [`linear`](Self::linear).
    pub fn tcb(
        keys: impl IntoIterator<Item = impl Into<Key<T, Tcb<T>>>>,
    ) -> Result<Self, KeyError> {
        Self::new(SharedKeys::Tcb(share(keys)))
    }

    /// A linear track with one key, at time 0.
    ///
    /// # Errors
    ///
    /// If a number is not finite, or a rotation is zero.
    pub fn constant(value: T) -> Result<Self, KeyError> {
        Self::linear([(Time::ZERO, value)])
    }

    /// The same keys, with what happens before the first and after the last.
    #[doc(alias = "SetORT")]
    #[must_use]
    pub fn with_out_of_range(self, before: OutOfRange, after: OutOfRange) -> Self {
        Self {
            before,
            after,
            ..self
        }
    }

    pub(super) fn new(keys: SharedKeys<T>) -> Result<Self, KeyError> {
        with_keys!(&keys, |keys: C| check::<T, C>(keys))?;
        Ok(Self::from_valid(keys))
    }

    /// Other keys, with this track's out-of-range types.
    pub(super) fn with_keys(&self, keys: SharedKeys<T>) -> Result<Self, KeyError> {
        Ok(Self::new(keys)?.with_out_of_range(self.before, self.after))
    }

    fn from_valid(keys: SharedKeys<T>) -> Self {
        let mut track = Self {
            span: with_keys!(&keys, |keys| Span::of(keys)),
            before: OutOfRange::Constant,
            after: OutOfRange::Constant,
            is_level: false,
            level_segments: 0,
            keys,
        };
        track.refresh(0);
        track
    }

    /// Brings what is known of the keys up to date, after a change to the key at `index`.
    pub(super) fn refresh(&mut self, index: usize) {
        // A key shapes its neighbours, and through them the segments beyond those.
        let untouched = (self.level_segments as usize).min(index.saturating_sub(3));
        let uneven = with_keys!(&self.keys, |keys: C| (untouched..keys.len() - 1)
            .find(|&start| keys[start + 1].value != keys[0].value || !C::holds(keys, start)));
        let level_segments = uneven.unwrap_or(self.key_count() - 1);
        self.level_segments = u32::try_from(level_segments).unwrap_or(u32::MAX);
        self.is_level = uneven.is_none();
        self.span = with_keys!(&self.keys, |keys| Span::of(keys));
    }
}

fn share<K>(keys: impl IntoIterator<Item = impl Into<K>>) -> KeyBuffer<K> {
    keys.into_iter().map(Into::into).collect()
}

/// # Reading the keys
impl<T: KeyValue> Track<T> {
    /// The keys with their shapes. To change shapes, copy the keys and make a track of them.
    pub fn keys(&self) -> Keys<'_, T> {
        self.keys.borrowed()
    }

    /// The number of keys, which is at least 1.
    #[doc(alias = "NumKeys")]
    pub fn key_count(&self) -> usize {
        with_keys!(&self.keys, |keys| keys.len())
    }

    /// The time and value of a key of any kind.
    #[doc(alias("GetKey", "GetKeyTime"))]
    pub fn key(&self, index: usize) -> Option<Key<T>> {
        with_keys!(&self.keys, |keys| Some(keys.get(index)?.with_shape(())))
    }

    /// The time of each key, in order.
    pub fn key_times(&self) -> impl DoubleEndedIterator<Item = Time> + ExactSizeIterator + Clone {
        (0..self.key_count()).map(|index| with_keys!(&self.keys, |keys| keys[index].time))
    }

    /// The times from the first key to the last.
    #[doc(alias = "GetTimeRange")]
    pub fn range(&self) -> Interval {
        Interval::new(self.span.first, self.span.last)
    }

    /// What happens before the first key, and after the last.
    #[doc(alias = "GetORT")]
    pub fn out_of_range(&self) -> (OutOfRange, OutOfRange) {
        (self.before, self.after)
    }

    /// Whether the value ever changes. Keys that all say the same are no animation.
    #[inline]
    pub fn is_animated(&self) -> bool {
        !self.is_level || self.before == OutOfRange::Identity || self.after == OutOfRange::Identity
    }
}

/// A track that stays at zero, or at no rotation.
impl<T: KeyValue> Default for Track<T> {
    fn default() -> Self {
        Self::from_valid(SharedKeys::Linear(share([(Time::ZERO, T::default())])))
    }
}
