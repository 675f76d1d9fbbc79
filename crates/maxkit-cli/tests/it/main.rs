//! The command, run as a user runs it.

mod convert;
mod errors;
mod help;
mod inspect;
mod map;
mod preview;
mod sandbox;
mod shared_data;
