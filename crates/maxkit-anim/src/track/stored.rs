//! A track is stored as its keys and out-of-range types, and is checked when it is read.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use super::definition::Track;
use super::out_of_range::OutOfRange;
use crate::curve::{Bezier, Slopes, Tcb};
use crate::key::Key;
use crate::value::KeyValue;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Track")]
struct Stored<K> {
    keys: K,
    before: OutOfRange,
    after: OutOfRange,
}

/// The variants of [`Keys`](super::Keys), in the same order.
#[derive(Deserialize)]
#[serde(rename = "Keys")]
enum OwnedKeys<T> {
    Step(Vec<Key<T>>),
    Linear(Vec<Key<T>>),
    CubicSpline(Vec<Key<T, Slopes<T>>>),
    Bezier(Vec<Key<T, Bezier<T>>>),
    Tcb(Vec<Key<T, Tcb<T>>>),
}

impl<T: KeyValue + Serialize> Serialize for Track<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let (keys, (before, after)) = (self.keys(), self.out_of_range());
        Stored {
            keys,
            before,
            after,
        }
        .serialize(to)
    }
}

impl<'de, T: KeyValue + Deserialize<'de>> Deserialize<'de> for Track<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let stored = Stored::<OwnedKeys<T>>::deserialize(from)?;
        let track = match stored.keys {
            OwnedKeys::Step(keys) => Self::step(keys),
            OwnedKeys::Linear(keys) => Self::linear(keys),
            OwnedKeys::CubicSpline(keys) => Self::cubic_spline(keys),
            OwnedKeys::Bezier(keys) => Self::bezier(keys),
            OwnedKeys::Tcb(keys) => Self::tcb(keys),
        };
        let track = track.map_err(D::Error::custom)?;
        Ok(track.with_out_of_range(stored.before, stored.after))
    }
}
