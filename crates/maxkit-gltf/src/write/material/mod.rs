//! Encoding materials, with their textures and images.

mod image_type;
mod images;
pub(crate) mod materials;
mod texture_sources;
mod textures;
