use maxkit_mesh::ChannelId;
use maxkit_refgraph::Handle;
use serde::{Deserialize, Serialize};

use super::texture::Texture;
use super::texture_transform::TextureTransform;

/// A texture as one material uses it.
///
/// Its serde form is fixed, so that stored data stays readable, and ends with
/// [`strength`](Self::strength). A material saves the later fields itself, and so must a class of
/// your own that holds a `TextureUse`.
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
    /// How the image is tiled, turned and shifted.
    #[serde(skip)]
    pub transform: TextureTransform,
    /// Where a role that takes one number finds it. With `None` the image is taken to be grey,
    /// unless the role names a component.
    #[serde(skip)]
    pub component: Option<TextureComponent>,
    /// Whether that number is taken from 1, as when a map of glossiness gives the roughness.
    #[serde(skip)]
    pub inverted: bool,
}

/// What a texture does for a material.
// Files store a role by its position, which is also its slot: add new ones at the end, and to `ALL`.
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
    /// The strength of highlights alone.
    SpecularLevel,
    /// How much light passes through, in red.
    Transmission,
}

impl TextureRole {
    /// Every role, in the order of a material's slots.
    pub(crate) const ALL: [Self; 17] = [
        Self::BaseColor,
        Self::MetallicRoughness,
        Self::Normal,
        Self::Occlusion,
        Self::Emissive,
        Self::Ambient,
        Self::Specular,
        Self::Shininess,
        Self::Opacity,
        Self::Bump,
        Self::Displacement,
        Self::Reflection,
        Self::Roughness,
        Self::Metallic,
        Self::Decal,
        Self::SpecularLevel,
        Self::Transmission,
    ];
}

/// The part of an image's pixels that gives a single number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TextureComponent {
    /// Red.
    Red,
    /// Green.
    Green,
    /// Blue.
    Blue,
    /// Alpha.
    Alpha,
    /// The brightness of the colour.
    Brightness,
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
            transform: TextureTransform::IDENTITY,
            component: None,
            inverted: false,
        }
    }

    /// The same use of another image.
    pub fn with_texture<U>(self, texture: U) -> TextureUse<U> {
        TextureUse {
            texture,
            channel: self.channel,
            wrap: self.wrap,
            mag_filter: self.mag_filter,
            min_filter: self.min_filter,
            mip_filter: self.mip_filter,
            strength: self.strength,
            transform: self.transform,
            component: self.component,
            inverted: self.inverted,
        }
    }
}
