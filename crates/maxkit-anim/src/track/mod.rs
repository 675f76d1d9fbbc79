//! Keys in order of time, and the value between and beyond them.

mod buffer;
mod convert;
mod definition;
mod edit;
mod keys;
mod out_of_range;
mod sample;
mod search;
#[cfg(feature = "serde")]
mod stored;

pub use definition::Track;
pub use keys::Keys;
pub use out_of_range::OutOfRange;
