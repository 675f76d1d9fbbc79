//! The crate's integration tests, in one binary.

mod limit;
mod posing;
