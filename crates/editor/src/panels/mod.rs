//! The panels around the viewport.

mod layers;
mod nodes;
mod parameters;
mod stack;
mod timeline;

pub(crate) use layers::layers;
pub(crate) use nodes::nodes;
pub(crate) use stack::selection;
pub(crate) use timeline::timeline;

const INDENT: f32 = 12.0;
const DEEPEST_INDENT: u16 = 12;
