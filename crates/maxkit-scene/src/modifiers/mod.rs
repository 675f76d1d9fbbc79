//! The built-in modifiers.

mod placeholder;
mod uvw_map;
mod xform;

pub use placeholder::PlaceholderModifier;
pub use uvw_map::{Projection, UvwMap};
pub use xform::XForm;
