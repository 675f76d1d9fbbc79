//! Keys without a shape.

use super::segment::Curve;
use crate::key::Key;
use crate::value::KeyValue;

pub(crate) struct StepCurve;

impl<T: KeyValue> Curve<T> for StepCurve {
    type Shape = ();

    #[inline]
    fn value(keys: &[Key<T>], segment: usize, _: f32) -> T {
        keys[segment].value.settled()
    }

    #[inline]
    fn holds(_: &[Key<T>], _: usize) -> bool {
        true
    }

    fn new_shape(_: T) {}
}

pub(crate) struct LinearCurve;

impl<T: KeyValue> Curve<T> for LinearCurve {
    type Shape = ();

    #[inline]
    fn value(keys: &[Key<T>], segment: usize, share: f32) -> T {
        keys[segment].value.blend(keys[segment + 1].value, share)
    }

    #[inline]
    fn holds(keys: &[Key<T>], segment: usize) -> bool {
        keys[segment].value == keys[segment + 1].value
    }

    fn new_shape(_: T) {}

    fn cubic_slopes(keys: &[Key<T>], segment: usize) -> Option<(T, T)> {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        let slope = (to.value - from.value) * from.seconds_to(to).recip() as f32;
        (!T::IS_ROTATION).then_some((slope, slope))
    }
}
