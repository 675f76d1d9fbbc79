//! Encoding meshes, with their morph targets.

mod attributes;
mod feature_ids;
mod geometry;
mod indices;
pub(crate) mod meshes;
mod morph_targets;
mod normals;
mod pools;
mod primitives;
mod tangents;
mod values;
