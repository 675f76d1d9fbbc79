//! The document and its buffer as they grow, and the files that they end in.

pub(crate) mod buffer;
pub(crate) mod container;
mod document;

pub(crate) use document::{Container, Output, accessor, name_of};
