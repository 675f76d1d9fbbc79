//! Materials and textures.

mod material;
mod plain;
mod texture;
mod texture_transform;
mod texture_use;

pub use material::{AlphaMode, Material, MultiMaterial};
pub use plain::{AsMaterial, PlainMaterial};
pub use texture::Texture;
pub use texture_transform::TextureTransform;
pub use texture_use::{Filter, TextureComponent, TextureRole, TextureUse, Wrap};
