use maxkit_mesh::ChannelId;
use maxkit_refgraph::Handle;
use serde::{Deserialize, Serialize};

use super::texture::Texture;

/// A texture as one material uses it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TextureUse<T = Handle<Texture>> {
    /// The image.
    pub texture: T,
    /// The map channel that places it.
    #[serde(with = "crate::stored::channel")]
    pub channel: ChannelId,
    /// What lies beyond 0 and 1, in U and in V.
    pub wrap: [Wrap; 2],
    /// The filter when enlarged; `None` leaves it to the viewer.
    pub mag_filter: Option<Filter>,
    /// The filter when reduced; `None` leaves it to the viewer.
    pub min_filter: Option<Filter>,
    /// The filter between mipmap levels; `None` with a `min_filter` means no mipmaps.
    pub mip_filter: Option<Filter>,
    /// The scale of a normal or bump map, or the strength of occlusion.
    pub strength: f32,
}

/// What a texture does for a material.
// Files store a role by its position, which is also its slot: add new ones at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TextureRole {
    /// The diffuse or base colour, with alpha.
    BaseColor,
    /// Roughness in green and metalness in blue, as glTF packs them.
    MetallicRoughness,
    /// A normal map in tangent space.
    Normal,
    /// Ambient occlusion, in red.
    Occlusion,
    /// The light given off.
    Emissive,
    /// The ambient colour.
    Ambient,
    /// The colour of highlights.
    Specular,
    /// The sharpness of highlights.
    Shininess,
    /// Opacity alone.
    Opacity,
    /// A height map for shading.
    Bump,
    /// A height map that moves the surface.
    Displacement,
    /// What the surface mirrors.
    Reflection,
    /// Roughness alone.
    Roughness,
    /// Metalness alone.
    Metallic,
    /// A stencil between the colour and its texture.
    Decal,
}

/// What a texture shows beyond 0 and 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Wrap {
    /// Itself again.
    #[default]
    Repeat,
    /// Itself, mirrored every other time.
    Mirror,
    /// Its edge.
    Clamp,
}

/// How a texture is sampled between its pixels or levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Filter {
    /// The nearest one is taken.
    Nearest,
    /// The nearest ones are blended.
    Linear,
}

impl<T> TextureUse<T> {
    /// A repeating use on channel 1 at full strength.
    pub fn new(texture: T) -> Self {
        Self {
            texture,
            channel: ChannelId::TEXTURE,
            wrap: [Wrap::Repeat; 2],
            mag_filter: None,
            min_filter: None,
            mip_filter: None,
            strength: 1.0,
        }
    }

    pub(crate) fn with_texture<U>(self, texture: U) -> TextureUse<U> {
        let Self {
            channel,
            wrap,
            mag_filter,
            min_filter,
            mip_filter,
            strength,
            ..
        } = self;
        TextureUse {
            texture,
            channel,
            wrap,
            mag_filter,
            min_filter,
            mip_filter,
            strength,
        }
    }
}
