//! The objects that are not made from parameters.

mod mesh_chunks;
mod mesh_object;
mod placeholder;

pub use mesh_object::MeshObject;
pub use placeholder::PlaceholderObject;
