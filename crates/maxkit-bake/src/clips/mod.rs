//! Animations. Keys that the target can hold are handed on, and anything else is sampled.

mod baker;
mod clip;
mod keyed;
mod sampled;

pub(crate) use baker::ClipBaker;
pub use clip::{Channel, Clip};
