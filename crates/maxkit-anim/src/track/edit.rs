use super::buffer::KeyBuffer;
use super::definition::Track;
use super::keys::{check_key, with_keys};
use crate::curve::{Curve, CurveKey};
use crate::error::KeyError;
use crate::time::Time;
use crate::value::KeyValue;

/// # Editing
///
/// These work on keys of any kind. An edit that fails changes nothing.
impl<T: KeyValue> Track<T> {
    /// Gives the track a value at a time, and returns the index of that key. A key that is there
    /// keeps its shape. A new one takes the slope that the curve had.
    ///
    /// Appending a key takes constant time on average, unless a clone of the track shares the keys.
    ///
    /// # Errors
    ///
    /// If the time or a number is not finite, or a rotation is zero.
    #[doc(alias("SetValue", "AddNewKey"))]
    pub fn set_key(&mut self, time: Time, value: T) -> Result<usize, KeyError> {
        let slope = self.slope(time);
        let index = with_keys!(&mut self.keys, |keys: C| set::<T, C>(
            keys, time, value, slope
        ))?;
        self.refresh(index);
        Ok(index)
    }

    /// Moves a key to another time, past others if need be, and returns its new index.
    ///
    /// # Errors
    ///
    /// If there is no such key, or the time is not finite or is another key's.
    pub fn move_key(&mut self, index: usize, time: Time) -> Result<usize, KeyError> {
        self.check_index(index)?;
        let mut edited = self.keys.clone();
        let index = with_keys!(&mut edited, |keys: C| {
            let mut key = take::<T, C>(keys, index);
            key.time = time;
            insert::<T, C>(keys, key)
        });
        *self = self.with_keys(edited)?;
        Ok(index)
    }

    /// Takes a key away.
    ///
    /// # Errors
    ///
    /// If there is no such key, or it is the only one.
    #[doc(alias = "DeleteKeyByIndex")]
    pub fn remove_key(&mut self, index: usize) -> Result<(), KeyError> {
        self.check_index(index)?;
        let mut edited = self.keys.clone();
        with_keys!(&mut edited, |keys: C| {
            take::<T, C>(keys, index);
        });
        *self = self.with_keys(edited)?;
        Ok(())
    }

    fn check_index(&self, index: usize) -> Result<(), KeyError> {
        let count = self.key_count();
        (index < count)
            .then_some(())
            .ok_or(KeyError::NoSuchKey { index, count })
    }

    /// The change per second around a time, which is zero outside the keys.
    fn slope(&self, time: Time) -> T {
        let reach = Time::from_ticks(4);
        let before = self.within(time - reach);
        let after = self.within(time + reach).nearest_to(before);
        (after - before) * (0.5 / reach.seconds()) as f32
    }
}

fn set<T: KeyValue, C: Curve<T>>(
    keys: &mut KeyBuffer<CurveKey<T, C>>,
    time: Time,
    value: T,
    slope: T,
) -> Result<usize, KeyError> {
    let index = keys.partition_point(|key| key.time < time);
    let old = keys.get(index).filter(|key| key.time == time).copied();
    let shape = old.map_or_else(|| C::new_shape(slope), |old| old.shape);
    let key = (time, value, shape).into();
    check_key::<T, C>(&key, index)?;
    match old {
        Some(_) => keys.make_mut()[index] = key,
        None => keys.insert(index, key),
    }
    reshape_around::<T, C>(keys.make_mut(), index);
    Ok(index)
}

fn take<T: KeyValue, C: Curve<T>>(
    keys: &mut KeyBuffer<CurveKey<T, C>>,
    index: usize,
) -> CurveKey<T, C> {
    reshape_around::<T, C>(keys.make_mut(), index);
    keys.remove(index)
}

fn insert<T: KeyValue, C: Curve<T>>(
    keys: &mut KeyBuffer<CurveKey<T, C>>,
    key: CurveKey<T, C>,
) -> usize {
    let index = keys.partition_point(|other| other.time < key.time);
    keys.insert(index, key);
    reshape_around::<T, C>(keys.make_mut(), index);
    index
}

fn reshape_around<T: KeyValue, C: Curve<T>>(keys: &mut [CurveKey<T, C>], index: usize) {
    let near = keys
        .iter_mut()
        .take(index + 2)
        .skip(index.saturating_sub(1));
    near.for_each(|key| C::forget_neighbours(&mut key.shape));
}
