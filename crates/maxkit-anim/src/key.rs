use crate::time::Time;

/// A value at a time, and the shape of the curve around it.
///
/// Step and linear keys have no shape. The others have [`Slopes`](crate::Slopes),
/// [`Bezier`](crate::Bezier) or [`Tcb`](crate::Tcb). A tuple of the fields converts to a key.
#[doc(alias = "IKey")]
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Key<T, S = ()> {
    /// When the track has this value.
    pub time: Time,
    /// The value.
    pub value: T,
    /// How the curve arrives and leaves.
    pub shape: S,
}

impl<T: Copy, S> Key<T, S> {
    /// The same time and value with another shape.
    pub(crate) fn with_shape<Other>(&self, shape: Other) -> Key<T, Other> {
        (self.time, self.value, shape).into()
    }

    /// The seconds from this key to a later one.
    #[inline]
    pub(crate) fn seconds_to(&self, next: &Self) -> f64 {
        next.time.seconds() - self.time.seconds()
    }
}

impl<T> From<(Time, T)> for Key<T> {
    fn from((time, value): (Time, T)) -> Self {
        (time, value, ()).into()
    }
}

impl<T, S> From<(Time, T, S)> for Key<T, S> {
    fn from((time, value, shape): (Time, T, S)) -> Self {
        Self { time, value, shape }
    }
}
