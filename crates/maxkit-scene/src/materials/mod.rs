//! Materials and textures.

mod material;
mod texture;
mod texture_use;

pub use material::{AlphaMode, Material, MultiMaterial};
pub use texture::Texture;
pub use texture_use::{Filter, TextureRole, TextureUse, Wrap};
