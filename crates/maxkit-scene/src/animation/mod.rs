//! Named animations, keys as a controller, and what ties a controller to a parameter.

mod drivers;
mod keys;
mod named;

pub use drivers::Binding;
pub(crate) use drivers::{Driver, Drivers};
pub use keys::{Animatable, KeyController};
pub use named::Animation;
