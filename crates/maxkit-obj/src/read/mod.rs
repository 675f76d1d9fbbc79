//! From a file's lists to meshes and materials.

mod model;
mod object;
mod outline;
mod share;
mod smoothing;

pub(super) use model::read_model;
