//! The panels around the viewport.

mod nodes;
mod parameters;
mod stack;
mod timeline;

pub(crate) use nodes::nodes;
pub(crate) use stack::selection;
pub(crate) use timeline::timeline;
