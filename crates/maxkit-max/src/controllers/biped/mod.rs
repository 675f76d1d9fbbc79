//! Biped, whose bones have no controllers of their own: one object holds the figure and its keys.
//!
//! `read` knows the chunks, `pose` and `planting` the mathematics, and `sampling` makes ordinary
//! keys of the result.

mod figure;
mod motion;
mod planting;
mod pose;
mod read;
mod sampling;
mod system;

pub(super) use sampling::BoneMotion;
pub(super) use system::Bipeds;
