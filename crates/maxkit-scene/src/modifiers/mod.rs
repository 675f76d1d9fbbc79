//! The built-in modifiers.

mod morpher;
mod placeholder;
mod skin;
mod uvw_map;
mod xform;

pub use morpher::{MorphChannel, Morpher};
pub use placeholder::PlaceholderModifier;
pub use skin::Skin;
pub use uvw_map::{Projection, UvwMap};
pub use xform::XForm;
