use super::slopes::Slopes;
use crate::key::Key;
use crate::value::KeyValue;

pub(crate) type CurveKey<T, C> = Key<T, <C as Curve<T>>::Shape>;

/// A kind of interpolation. A segment is named by the index of the key that it starts at.
pub(crate) trait Curve<T: KeyValue> {
    type Shape: Copy;

    /// The value at a share, from 0 to 1, of a segment's time.
    fn value(keys: &[Key<T, Self::Shape>], segment: usize, share: f32) -> T;

    /// Whether the segment keeps its first value until its end.
    fn holds(keys: &[Key<T, Self::Shape>], segment: usize) -> bool;

    /// The shape of a key that is added to a curve whose slope there is given.
    fn new_shape(slope: T) -> Self::Shape;

    fn is_finite(_shape: &Self::Shape) -> bool {
        true
    }

    /// Called for an edited key and its neighbours.
    fn forget_neighbours(_shape: &mut Self::Shape) {}

    /// The slopes at the start and the end of a segment that is exactly a cubic in time.
    fn cubic_slopes(_keys: &[Key<T, Self::Shape>], _segment: usize) -> Option<(T, T)> {
        None
    }

    /// The keys of a cubic spline that is the same curve.
    fn cubic_keys(keys: &[Key<T, Self::Shape>]) -> Option<Vec<Key<T, Slopes<T>>>> {
        let flat = Slopes::new(T::filled(0.0), T::filled(0.0));
        let mut cubic: Vec<_> = keys.iter().map(|key| key.with_shape(flat)).collect();
        for segment in 0..keys.len() - 1 {
            let (leaving, arriving) = Self::cubic_slopes(keys, segment)?;
            cubic[segment].shape.outgoing = leaving;
            cubic[segment + 1].shape.incoming = arriving;
        }
        Some(cubic)
    }
}
