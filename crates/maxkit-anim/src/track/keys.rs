use super::buffer::KeyBuffer;
use crate::curve::{Bezier, Curve, CurveKey, Slopes, Tcb};
use crate::error::KeyError;
use crate::key::Key;
use crate::value::KeyValue;

/// The keys of a [`Track`](crate::Track), by its kind of interpolation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub enum Keys<'a, T> {
    /// Each value stays until the next key.
    Step(&'a [Key<T>]),
    /// Straight lines, or for rotations the shorter arc at constant speed.
    Linear(&'a [Key<T>]),
    /// Cubics with a given slope on each side of a key.
    CubicSpline(&'a [Key<T, Slopes<T>>]),
    /// Curves with handles.
    Bezier(&'a [Key<T, Bezier<T>>]),
    /// Curves shaped by tension, continuity and bias.
    Tcb(&'a [Key<T, Tcb<T>>]),
}

/// What clones of a track share.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum SharedKeys<T> {
    Step(KeyBuffer<Key<T>>),
    Linear(KeyBuffer<Key<T>>),
    CubicSpline(KeyBuffer<Key<T, Slopes<T>>>),
    Bezier(KeyBuffer<Key<T, Bezier<T>>>),
    Tcb(KeyBuffer<Key<T, Tcb<T>>>),
}

/// Runs `$body` on the keys of any kind, with `$curve` as the name of their [`Curve`].
macro_rules! with_keys {
    ($shared:expr, |$keys:ident| $body:expr) => {
        $crate::track::keys::with_keys!(@each $shared, $keys, $body,)
    };
    ($shared:expr, |$keys:ident: $curve:ident| $body:expr) => {
        $crate::track::keys::with_keys!(@each $shared, $keys, $body, $curve)
    };
    (@each $shared:expr, $keys:ident, $body:expr, $($curve:ident)?) => {{
        use $crate::track::keys::SharedKeys as Shared;
        match $shared {
            Shared::Step($keys) => { $(type $curve = $crate::curve::StepCurve;)? $body }
            Shared::Linear($keys) => { $(type $curve = $crate::curve::LinearCurve;)? $body }
            Shared::CubicSpline($keys) => { $(type $curve = $crate::curve::CubicCurve;)? $body }
            Shared::Bezier($keys) => { $(type $curve = $crate::curve::BezierCurve;)? $body }
            Shared::Tcb($keys) => { $(type $curve = $crate::curve::TcbCurve;)? $body }
        }
    }};
}

pub(super) use with_keys;

impl<T> SharedKeys<T> {
    pub(super) fn borrowed(&self) -> Keys<'_, T> {
        match self {
            Self::Step(keys) => Keys::Step(keys),
            Self::Linear(keys) => Keys::Linear(keys),
            Self::CubicSpline(keys) => Keys::CubicSpline(keys),
            Self::Bezier(keys) => Keys::Bezier(keys),
            Self::Tcb(keys) => Keys::Tcb(keys),
        }
    }
}

pub(super) fn check<T: KeyValue, C: Curve<T>>(keys: &[CurveKey<T, C>]) -> Result<(), KeyError> {
    let mut latest = None;
    for (index, key) in keys.iter().enumerate() {
        let time = key.time;
        check_key::<T, C>(key, index)?;
        match latest.replace(time) {
            Some(before) if before == time => return Err(KeyError::Repeated { index, time }),
            Some(before) if before > time => return Err(KeyError::OutOfOrder { index, time }),
            _ => {}
        }
    }
    latest.map(drop).ok_or(KeyError::NoKeys)
}

pub(super) fn check_key<T: KeyValue, C: Curve<T>>(
    key: &CurveKey<T, C>,
    index: usize,
) -> Result<(), KeyError> {
    if !key.time.is_finite() {
        return Err(KeyError::TimeNotFinite { index });
    }
    if !key.value.all(f32::is_finite) || !C::is_finite(&key.shape) {
        return Err(KeyError::NotFinite { index });
    }
    if T::IS_ROTATION && key.value.is_zero() {
        return Err(KeyError::NoRotation { index });
    }
    Ok(())
}
