//! What `inspect` finds, and the ways it is printed.

mod json;
mod nodes;
mod report;
mod text;

pub(crate) use json::write_json;
pub(crate) use report::Report;
pub(crate) use text::write_text;
