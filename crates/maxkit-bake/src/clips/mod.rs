//! Animations. Keys that the target can hold are handed on, and anything else is sampled.

mod baker;
mod clip;
mod keyed;
mod motion;
mod sampled;
mod sampler;
mod signals;

pub(crate) use baker::ClipBaker;
pub use clip::{Channel, Clip};
pub(crate) use keyed::{MOVING, is_constant};
