//! A file's controllers as the scene's: keys, what is built on them, and the nodes that they place.

mod animated;
mod constraints;
mod evaluator;
mod fallbacks;
mod keys;
mod lists;
mod matrices;
mod node_transform;
mod rig;
mod settings;
mod sort;
mod transform;
mod values;

pub(super) use evaluator::Evaluator;
pub(super) use matrices::{matrix, object_offset};
pub(super) use rig::Rig;
pub(super) use settings::Settings;
