//! From a file's lists to meshes and materials.

mod materials;
mod model;
mod object;
mod origins;
mod outline;
mod share;
mod smoothing;

pub(super) use model::read_model;
