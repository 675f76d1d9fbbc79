//! A file's controllers as the scene's: keys, what is built on them, and the nodes that they place.

mod adrift;
mod constraints;
mod driven;
mod evaluator;
mod keys;
mod leaves;
mod lists;
mod placement;
mod rig;
mod settings;
mod stored;
mod transform;

pub(super) use evaluator::Evaluator;
pub(super) use rig::Rig;
pub(super) use settings::Settings;
pub(super) use stored::{matrix, object_offset};
