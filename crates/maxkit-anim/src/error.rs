use crate::time::Time;

/// Why keys make no track, or an edit was refused. Keys are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeyError {
    /// There is no key, or the only one would be removed.
    #[error("a track needs at least one key")]
    NoKeys,
    /// A key's time is infinite or NaN.
    #[error("the time of key {index} is not finite")]
    TimeNotFinite {
        /// The key.
        index: usize,
    },
    /// A key's value or shape has a number that is infinite or NaN.
    #[error("key {index} holds a number that is not finite")]
    NotFinite {
        /// The key.
        index: usize,
    },
    /// A rotation's four numbers are all zero.
    #[error("key {index} is a quaternion of length 0, which is no rotation")]
    NoRotation {
        /// The key.
        index: usize,
    },
    /// A key is earlier than the one before it.
    #[error("key {index} is at {time}, which is earlier than the key before it")]
    OutOfOrder {
        /// The key.
        index: usize,
        /// Its time.
        time: Time,
    },
    /// Two keys have one time.
    #[error("key {index} is at {time}, as is the key before it")]
    Repeated {
        /// The second of the two.
        index: usize,
        /// Their time.
        time: Time,
    },
    /// The track has no such key.
    #[error("there is no key {index} in a track of {count}")]
    NoSuchKey {
        /// The key that was asked for.
        index: usize,
        /// How many there are.
        count: usize,
    },
}
