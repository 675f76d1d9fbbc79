//! Cloning that keeps what is shared.

mod clone;
mod dir;
mod mapping;
mod patch;

pub use dir::RemapDir;
