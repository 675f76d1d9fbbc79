use super::segment::Curve;
use super::slopes::Slopes;
use crate::key::Key;
use crate::value::{KeyValue, hermite};

pub(crate) struct CubicCurve;

impl<T: KeyValue> Curve<T> for CubicCurve {
    type Shape = Slopes<T>;

    #[inline]
    fn value(keys: &[Key<T, Slopes<T>>], segment: usize, share: f32) -> T {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        let span = from.seconds_to(to) as f32;
        let (leaving, arriving) = (from.shape.outgoing * span, to.shape.incoming * span);
        hermite(from.value, leaving, arriving, to.value, share).settled()
    }

    #[inline]
    fn holds(keys: &[Key<T, Slopes<T>>], segment: usize) -> bool {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        from.value == to.value && from.shape.outgoing.is_zero() && to.shape.incoming.is_zero()
    }

    fn new_shape(slope: T) -> Slopes<T> {
        Slopes::new(slope, slope)
    }

    fn is_finite(shape: &Slopes<T>) -> bool {
        shape.incoming.all(f32::is_finite) && shape.outgoing.all(f32::is_finite)
    }

    fn cubic_slopes(keys: &[Key<T, Slopes<T>>], segment: usize) -> Option<(T, T)> {
        let (from, to) = (&keys[segment], &keys[segment + 1]);
        Some((from.shape.outgoing, to.shape.incoming))
    }
}
