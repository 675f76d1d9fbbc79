//! Cloning that keeps what is shared.

mod between;
mod clone;
mod dir;
mod leftovers;
mod patch;
mod search;
