//! Materials, with their numbers brought into glTF's ranges.

use std::collections::HashMap;
use std::hash::Hash;

use maxkit_io::{Error, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{AlphaMode, Material, Scene, Texture, TextureRole, TextureUse};

use super::geometry::set_of_channel;
use super::images;
use super::output::{Output, name_of, not_finite};
use crate::sampler;
use crate::schema::{self, Pbr, Sampler, TextureInfo, Whole};

pub(super) struct Materials<'a> {
    scene: &'a Scene,
    materials: HashMap<Handle<Material>, Written>,
    images: HashMap<Handle<Texture>, Option<Whole>>,
    samplers: HashMap<Sampler, Whole>,
    textures: HashMap<schema::Texture, Whole>,
}

pub(super) struct Written {
    pub(super) index: Whole,
    /// The UV sets that its textures need.
    pub(super) uv_sets: Vec<usize>,
}

impl<'a> Materials<'a> {
    pub(super) fn new(scene: &'a Scene) -> Self {
        Self {
            scene,
            materials: HashMap::new(),
            images: HashMap::new(),
            samplers: HashMap::new(),
            textures: HashMap::new(),
        }
    }

    pub(super) fn add(
        &mut self,
        material: Handle<Material>,
        output: &mut Output<'_, '_>,
    ) -> Result<&Written, Error> {
        if !self.materials.contains_key(&material) {
            let written = self.write(material, output)?;
            self.materials.insert(material, written);
        }
        Ok(&self.materials[&material])
    }

    fn write(
        &mut self,
        handle: Handle<Material>,
        output: &mut Output<'_, '_>,
    ) -> Result<Written, Error> {
        let source = &self.scene[handle];
        let name = &source.name;
        let mut numbers = Numbers {
            are_finite: true,
            were_clamped: false,
        };
        let mut material = factors(source, &mut numbers);
        let mut uv_sets = Vec::new();
        for (role, used) in self.scene.textures(handle)? {
            let pbr = material.pbr_metallic_roughness.get_or_insert_default();
            let place = match role {
                TextureRole::BaseColor => &mut pbr.base_color_texture,
                TextureRole::MetallicRoughness => &mut pbr.metallic_roughness_texture,
                TextureRole::Normal => &mut material.normal_texture,
                TextureRole::Occlusion => &mut material.occlusion_texture,
                TextureRole::Emissive => &mut material.emissive_texture,
                _ => {
                    output.warn(Warning::lost(format_args!(
                        "material {name:?}: glTF has no place for its {role:?} texture"
                    )));
                    continue;
                }
            };
            let Some(set) = set_of_channel(used.channel) else {
                let channel = used.channel;
                output.warn(Warning::lost(format_args!(
                    "material {name:?}: its {role:?} texture is left out: channel {channel} is no UV set"
                )));
                continue;
            };
            let Some(index) = self.texture(&used, output)? else {
                continue;
            };
            let strength_of =
                |owner| Some(used.strength).filter(|&strength| role == owner && strength != 1.0);
            *place = Some(Box::new(TextureInfo {
                index,
                tex_coord: Whole(set),
                scale: strength_of(TextureRole::Normal).map(|scale| numbers.finite(scale)),
                strength: strength_of(TextureRole::Occlusion).map(|part| numbers.fraction(part)),
            }));
            uv_sets.push(set);
        }
        if !numbers.are_finite {
            return Err(not_finite(format_args!(
                "material {name:?}: one of its numbers"
            )));
        }
        if numbers.were_clamped {
            output.warn(Warning::lost(format_args!(
                "material {name:?}: its numbers are clamped to between 0 and 1"
            )));
        }
        if source
            .app_data
            .iter()
            .any(|(key, _)| !key.starts_with("maxkit."))
        {
            output.warn(Warning::lost("the app data of materials is left out"));
        }
        Ok(Written {
            index: Whole::push(&mut output.document.materials, material),
            uv_sets,
        })
    }

    fn texture(
        &mut self,
        used: &TextureUse,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Whole>, Error> {
        let source = match self.images.get(&used.texture) {
            Some(&known) => known,
            None => images::add(&self.scene[used.texture], output)?,
        };
        self.images.insert(used.texture, source);
        if source.is_none() {
            return Ok(None);
        }
        let document = &mut output.document;
        let sampler = Some(sampler::of(used)).filter(|&sampler| sampler != Sampler::default());
        let sampler =
            sampler.map(|sampler| once(&mut self.samplers, &mut document.samplers, sampler));
        Ok(Some(once(
            &mut self.textures,
            &mut document.textures,
            schema::Texture { source, sampler },
        )))
    }
}

fn factors(source: &Material, numbers: &mut Numbers) -> schema::Material {
    let [red, green, blue] = source.color.to_array();
    let (alpha_mode, alpha_cutoff) = match source.alpha_mode {
        AlphaMode::Mask(cutoff) => (
            Some(schema::AlphaMode::Mask),
            Some(numbers.finite(cutoff).max(0.0)),
        ),
        AlphaMode::Blend => (Some(schema::AlphaMode::Blend), None),
        _ => (None, None),
    };
    schema::Material {
        name: name_of(&source.name),
        pbr_metallic_roughness: Some(Pbr {
            base_color_factor: Some(
                [red, green, blue, source.opacity].map(|part| numbers.fraction(part)),
            ),
            metallic_factor: Some(numbers.fraction(source.metallic)),
            roughness_factor: Some(numbers.fraction(source.roughness)),
            ..Pbr::default()
        }),
        emissive_factor: source
            .emissive
            .to_array()
            .map(|part| numbers.fraction(part)),
        alpha_mode,
        alpha_cutoff,
        double_sided: source.double_sided,
        ..schema::Material::default()
    }
}

/// What was wrong with the numbers of one material.
struct Numbers {
    are_finite: bool,
    were_clamped: bool,
}

impl Numbers {
    fn finite(&mut self, number: f32) -> f32 {
        self.are_finite &= number.is_finite();
        number
    }

    fn fraction(&mut self, number: f32) -> f32 {
        self.were_clamped |= !(0.0..=1.0).contains(&number);
        self.finite(number).clamp(0.0, 1.0)
    }
}

/// The item's index in the list, to which it is added if it is new.
fn once<T: Copy + Eq + Hash>(known: &mut HashMap<T, Whole>, list: &mut Vec<T>, item: T) -> Whole {
    *known.entry(item).or_insert_with(|| Whole::push(list, item))
}
