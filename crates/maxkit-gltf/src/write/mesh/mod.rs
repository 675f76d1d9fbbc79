//! Encoding meshes, with their morph targets.

mod attributes;
mod geometry;
mod indices;
pub(crate) mod meshes;
mod morph_targets;
mod normals;
mod pools;
mod primitives;
mod tangents;
mod values;
