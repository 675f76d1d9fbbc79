mod chunks;

use std::collections::BTreeMap;

use maxkit_math::Point3;
use maxkit_refgraph::{Class, Parameter, ParameterId, ParameterInfo, ParameterKind, ParameterType};
use serde::{Deserialize, Serialize};

use super::srgb::linear_to_srgb;
use super::texture_use::{TextureRole, TextureUse};
use crate::app_data::AppData;
use crate::attribute::Attribute;
use crate::families;

/// The cutoff that glTF gives a mask.
const USUAL_CUTOFF: f32 = 0.5;

const ALPHA_MODE: Parameter<Material> = Parameter::new(
    ParameterInfo::new(ParameterId(13), "alpha_mode", ParameterKind::Choice)
        .with_choices(&["opaque", "mask", "blend"])
        .with_help("What opacity and the colour texture's alpha do."),
    |material| match material.alpha_mode {
        AlphaMode::Opaque => "opaque".into(),
        AlphaMode::Mask(_) => "mask".into(),
        AlphaMode::Blend => "blend".into(),
    },
    |material, value| {
        material.alpha_mode = match (String::from_value(value)?.as_str(), material.alpha_mode) {
            ("mask", mask @ AlphaMode::Mask(_)) => mask,
            ("mask", _) => AlphaMode::Mask(USUAL_CUTOFF),
            ("blend", _) => AlphaMode::Blend,
            _ => AlphaMode::Opaque,
        };
        Ok(())
    },
);

/// How a surface looks. Colours are linear red, green and blue from 0 to 1.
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
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0030), super_id = families::MATERIAL, default = Self::unnamed)]
#[class(parameters(ALPHA_MODE), label = Self::shown_name)]
// The first release fixed the chunks, so these store every field, the skipped ones too.
#[class(save = chunks::save, load = chunks::load)]
pub struct Material {
    /// The name. Names need not be unique.
    #[param(id = 0)]
    pub name: String,
    /// The diffuse or base colour, which its texture multiplies. It starts white.
    #[param(id = 1, color)]
    pub color: Point3,
    /// From 0, clear, to 1, solid, where it starts.
    #[param(id = 2, range = 0.0..=1.0)]
    pub opacity: f32,
    /// What opacity and the colour texture's alpha do.
    #[field(skip)]
    pub alpha_mode: AlphaMode,
    /// From 0, where it starts, to 1 for a metal.
    #[param(id = 3, range = 0.0..=1.0)]
    pub metallic: f32,
    /// From 0, a mirror, to 1, where it starts.
    #[param(id = 4, range = 0.0..=1.0)]
    pub roughness: f32,
    /// The light that the surface gives off. It starts black.
    #[param(id = 5, color)]
    pub emissive: Point3,
    /// What multiplies [`emissive`](Self::emissive), for light brighter than white. It starts at 1.
    #[param(id = 6, range = 0.0..)]
    pub emissive_strength: f32,
    /// The strength of the highlights of what is not metal, from 0, matt, to 1, where it starts.
    #[param(id = 7, range = 0.0..=1.0)]
    pub specular: f32,
    /// The colour of those highlights. It starts white.
    #[param(id = 8, color)]
    pub specular_color: Point3,
    /// The index of refraction. It starts at 1.5, that of glass.
    #[param(id = 9, range = 0.0..)]
    pub ior: f32,
    /// How much light passes through, as through glass, from 0, where it starts, to 1.
    #[param(id = 10, range = 0.0..=1.0)]
    pub transmission: f32,
    /// Whether the surface shows its colour as it is, whatever the light.
    #[param(id = 11)]
    pub unlit: bool,
    /// Whether the backs of faces are drawn.
    #[param(id = 12)]
    pub double_sided: bool,
    /// Whether the colours of a mesh's vertices multiply the base colour, as they do in glTF. It
    /// starts as true. In 3ds Max they are only data, unless a map or the node shows them.
    #[param(id = 14)]
    pub uses_vertex_colors: bool,
    /// Whether its colours were chosen in sRGB, as in a 3ds Max scene without gamma correction.
    /// They are linear here all the same, and [`as_authored`](Self::as_authored) turns them back.
    #[field(skip)]
    pub authored_in_srgb: bool,
    /// Its custom attributes, in the order that a panel shows them.
    #[field(skip)]
    pub attributes: Vec<Attribute>,
    /// Data of other programs.
    #[field(skip)]
    pub app_data: AppData,
    /// The textures themselves are in the slots.
    #[field(skip)]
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
#[derive(Clone, Debug, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0031), name = "Multi-Material", super_id = families::MATERIAL)]
#[class(default = Self::unnamed, label = Self::shown_name)]
#[non_exhaustive]
pub struct MultiMaterial {
    /// The name. Names need not be unique.
    #[param(id = 0)]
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
            uses_vertex_colors: true,
            authored_in_srgb: false,
            attributes: Vec::new(),
            app_data: AppData::default(),
            sampling: BTreeMap::new(),
        }
    }

    /// The material with the numbers that its author chose for its colours. 3ds Max writes those to
    /// formats that do not say what a colour's numbers mean, such as OBJ and FBX.
    #[must_use]
    pub fn as_authored(&self) -> Self {
        let mut it = self.clone();
        if std::mem::take(&mut it.authored_in_srgb) {
            for color in [&mut it.color, &mut it.emissive, &mut it.specular_color] {
                *color = linear_to_srgb(*color);
            }
        }
        it
    }

    fn unnamed() -> Self {
        Self::new("")
    }

    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }
}

impl MultiMaterial {
    fn unnamed() -> Self {
        Self {
            name: String::new(),
        }
    }

    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
