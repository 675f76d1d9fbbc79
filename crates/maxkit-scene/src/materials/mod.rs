//! Materials and textures. [`Scene::set_material`](crate::Scene::set_material) gives one to a node.

mod material;
mod plain;
mod srgb;
mod texture;
mod texture_transform;
mod texture_use;

use maxkit_refgraph::{DuplicateClass, Registry};

pub use material::{AlphaMode, Material, MultiMaterial};
pub use plain::{AsMaterial, PlainMaterial};
pub use srgb::{linear_to_srgb, srgb_to_linear};
pub use texture::Texture;
pub use texture_transform::TextureTransform;
pub use texture_use::{Filter, TextureComponent, TextureRole, TextureUse, Wrap};

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<Material>()?
        .register::<MultiMaterial>()?
        .register::<Texture>()
}
