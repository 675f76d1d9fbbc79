//! From a file's lists to meshes and materials.

mod grouping;
mod materials;
mod model;
mod object;
mod origins;
mod smoothing;
mod subset;

pub(super) use model::read_model;
