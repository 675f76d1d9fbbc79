//! The values that controllers give at frame 0, and the places of nodes that follow from them.

mod evaluator;
mod keys;
mod placement;
mod settings;
mod stored;
mod transform;

pub(super) use evaluator::Evaluator;
pub(super) use placement::{Place, place_nodes};
pub(super) use settings::Settings;
pub(super) use stored::{matrix, object_offset};
