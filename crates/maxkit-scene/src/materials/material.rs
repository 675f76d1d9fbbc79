use std::collections::BTreeMap;

use maxkit_math::Point3;
use maxkit_refgraph::{ChunkReader, ChunkWriter, Class, ClassId, PayloadError, SuperClassId, Tag};
use serde::{Deserialize, Serialize};

use super::material_chunks;
use super::texture_use::{TextureRole, TextureUse};
use crate::app_data::AppData;

const MATERIAL: SuperClassId = SuperClassId(0xc00);

/// How a surface looks. Colours are red, green and blue from 0 to 1.
///
/// Its textures are links in the graph, which [`Scene::set_texture`](crate::Scene::set_texture)
/// sets. Assigning other data to a material leaves them linked. The data does hold how each is
/// used, so a texture that the new data has no settings for is used as [`TextureUse::new`] says.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_scene::{Material, Node, Scene, Texture, TextureRole, TextureUse};
///
/// let mut scene = Scene::new();
/// let mut oak = Material::new("Oak");
/// oak.color = Point3::new(0.6, 0.4, 0.2);
/// let (oak, grain) = (scene.add(oak), scene.add(Texture::from_path("oak.png")));
/// scene.set_texture(oak, TextureRole::BaseColor, Some(TextureUse::new(grain)))?;
/// let table = scene.add_node(Node::new("Table"));
/// scene.set_material(table, Some(oak.any()))?;
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "StdMat", alias = "Mtl")]
#[derive(Clone, Debug, PartialEq)]
pub struct Material {
    /// The name. Names need not be unique.
    pub name: String,
    /// The diffuse or base colour, which its texture multiplies. It starts white.
    pub color: Point3,
    /// From 0, clear, to 1, solid, where it starts.
    pub opacity: f32,
    /// What opacity and the colour texture's alpha do.
    pub alpha_mode: AlphaMode,
    /// From 0, where it starts, to 1 for a metal.
    pub metallic: f32,
    /// From 0, a mirror, to 1, where it starts.
    pub roughness: f32,
    /// The light that the surface gives off. It starts black.
    pub emissive: Point3,
    /// What multiplies [`emissive`](Self::emissive), for light brighter than white. It starts at 1.
    pub emissive_strength: f32,
    /// The strength of the highlights of what is not metal, from 0, matt, to 1, where it starts.
    pub specular: f32,
    /// The colour of those highlights. It starts white.
    pub specular_color: Point3,
    /// The index of refraction. It starts at 1.5, that of glass.
    pub ior: f32,
    /// How much light passes through, as through glass, from 0, where it starts, to 1.
    pub transmission: f32,
    /// Whether the surface shows its colour as it is, whatever the light.
    pub unlit: bool,
    /// Whether the backs of faces are drawn.
    pub double_sided: bool,
    /// Data of other programs.
    pub app_data: AppData,
    /// The textures themselves are in the slots.
    pub(crate) sampling: BTreeMap<TextureRole, TextureUse<()>>,
}

/// What a [`Material`]'s alpha does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum AlphaMode {
    /// Nothing.
    #[default]
    Opaque,
    /// The surface is solid where alpha reaches this value, and absent elsewhere.
    Mask(f32),
    /// The surface is blended with what is behind it.
    Blend,
}

/// A list of materials, of which each face takes the one at its material id, modulo the length.
/// [`Scene::add_multi_material`](crate::Scene::add_multi_material) makes one.
#[doc(alias = "MultiMtl")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MultiMaterial {
    /// The name. Names need not be unique.
    pub name: String,
}

impl Material {
    /// A matt white material.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            color: Point3::ONE,
            opacity: 1.0,
            alpha_mode: AlphaMode::Opaque,
            metallic: 0.0,
            roughness: 1.0,
            emissive: Point3::ZERO,
            emissive_strength: 1.0,
            specular: 1.0,
            specular_color: Point3::ONE,
            ior: 1.5,
            transmission: 0.0,
            unlit: false,
            double_sided: false,
            app_data: AppData::default(),
            sampling: BTreeMap::new(),
        }
    }
}

impl Class for Material {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0030);
    const NAME: &str = "Material";
    const SUPER_ID: SuperClassId = MATERIAL;

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        material_chunks::save(self, out)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        material_chunks::load(input)
    }

    fn label(&self) -> Option<String> {
        Some(self.name.clone())
    }
}

impl Class for MultiMaterial {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0031);
    const NAME: &str = "Multi-Material";
    const SUPER_ID: SuperClassId = MATERIAL;

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(Tag(0), &self.name)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self {
            name: input.value(Tag(0))?,
        })
    }

    fn label(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
