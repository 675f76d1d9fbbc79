//! What `inspect` finds, and the ways it is printed.

mod animations;
mod nodes;
mod parameters;
mod report;
mod text;

pub(crate) use report::Report;
pub(crate) use text::write_text;
