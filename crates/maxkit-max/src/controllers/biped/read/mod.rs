//! The chunks of a Biped's system object.

mod figure;
mod motion;
mod series;
mod system;
mod words;

pub(super) use series::Source;
pub(super) use system::System;
