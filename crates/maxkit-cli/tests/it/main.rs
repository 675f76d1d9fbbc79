//! The command, run as a user runs it.

mod batch;
mod convert;
mod errors;
#[cfg(feature = "fbx-read")]
mod fbx;
mod help;
mod inspect;
mod map;
mod organisation;
mod outputs;
mod pipelines;
mod posing;
mod preview;
mod sandbox;
mod shared_data;
