//! The formats, through the public API.

mod gltf;
mod max;
mod obj;
