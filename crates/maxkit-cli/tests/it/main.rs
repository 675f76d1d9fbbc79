//! The command, run as a user runs it.

mod batch;
mod convert;
mod errors;
mod help;
mod inspect;
mod map;
mod pipelines;
mod posing;
mod preview;
mod sandbox;
mod shared_data;
