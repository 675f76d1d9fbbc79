//! A file's controllers as the scene's: keys, what is built on them, and the nodes that they place.

mod animated;
mod biped;
mod constraints;
mod dependencies;
mod evaluator;
mod fallbacks;
mod ik;
mod keys;
mod lists;
mod matrices;
mod node_transform;
mod rig;
mod settings;
mod sort;
mod targets;
mod transform;
mod values;
mod weighted;

pub(super) use evaluator::Evaluator;
pub(super) use matrices::{matrix, object_offset, padded_matrix};
pub(super) use rig::Rig;
pub(super) use settings::Settings;
