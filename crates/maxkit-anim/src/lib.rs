#![doc = include_str!("../README.md")]

mod curve;
mod error;
mod frame_rate;
mod interval;
mod key;
mod time;
mod track;
mod value;

pub use curve::{Bezier, Slopes, Tangent, Tcb};
pub use error::KeyError;
pub use frame_rate::FrameRate;
pub use interval::Interval;
pub use key::Key;
pub use time::Time;
pub use track::{Keys, OutOfRange, Track};
pub use value::KeyValue;
