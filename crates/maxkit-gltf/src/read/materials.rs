//! Materials and their textures, each added to the scene when it is first used.

use std::collections::HashMap;

use maxkit_io::{Error, ReadContext, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{AlphaMode, Material, Scene, Texture, TextureRole, TextureUse};

use super::budget::Budget;
use super::buffers::Buffers;
use super::faults::{invalid, item, within};
use super::plan::channel_of_set;
use crate::sampler;
use crate::schema::{self, Document, Image, Pbr, TextureInfo, Whole};
use crate::uri::{self, Target};

pub(super) struct Materials<'a> {
    document: &'a Document,
    buffers: &'a Buffers<'a>,
    budget: &'a Budget,
    materials: HashMap<Whole, Handle<Material>>,
    images: HashMap<Whole, Handle<Texture>>,
}

impl<'a> Materials<'a> {
    pub(super) fn new(
        document: &'a Document,
        buffers: &'a Buffers<'a>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            document,
            buffers,
            budget,
            materials: HashMap::new(),
            images: HashMap::new(),
        }
    }

    /// The material of all the mesh's primitives, or a multi-material with a place for each.
    pub(super) fn of_mesh(
        &mut self,
        mesh: &schema::Mesh,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<AnyHandle>, Error> {
        let mut list = Vec::new();
        for primitive in &mesh.primitives {
            list.push(
                primitive
                    .material
                    .map(|index| self.material(index, scene, context))
                    .transpose()?,
            );
        }
        if list.windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(list.pop().flatten().map(Handle::any));
        }
        Ok(Some(
            scene
                .add_multi_material(mesh.name.clone().unwrap_or_default(), &list)?
                .any(),
        ))
    }

    fn material(
        &mut self,
        index: Whole,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Handle<Material>, Error> {
        if let Some(&known) = self.materials.get(&index) {
            return Ok(known);
        }
        let source = item(&self.document.materials, "material", index)?;
        let no_pbr = Pbr::default();
        let pbr = source.pbr_metallic_roughness.as_ref().unwrap_or(&no_pbr);
        let material = scene.add(factors(source, pbr).map_err(within("material", index))?);
        let textures = [
            (TextureRole::BaseColor, &pbr.base_color_texture),
            (
                TextureRole::MetallicRoughness,
                &pbr.metallic_roughness_texture,
            ),
            (TextureRole::Normal, &source.normal_texture),
            (TextureRole::Occlusion, &source.occlusion_texture),
            (TextureRole::Emissive, &source.emissive_texture),
        ];
        for (role, info) in textures {
            let Some(info) = info else { continue };
            let used = self
                .texture(info, scene, context)
                .map_err(within("material", index))?;
            scene.set_texture(material, role, used)?;
        }
        self.materials.insert(index, material);
        Ok(material)
    }

    fn texture(
        &mut self,
        info: &TextureInfo,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<TextureUse>, Error> {
        let TextureInfo {
            index, tex_coord, ..
        } = *info;
        let texture = item(&self.document.textures, "texture", index)?;
        let Some(source) = texture.source else {
            context.warn(Warning::lost(format_args!(
                "texture {index} is left out: it has no PNG or JPEG image"
            )));
            return Ok(None);
        };
        let Some(channel) = channel_of_set(tex_coord.0) else {
            context.warn(Warning::lost(format_args!(
                "texture {index} is left out: it uses UV set {tex_coord}"
            )));
            return Ok(None);
        };
        if !self.images.contains_key(&source) {
            let image = item(&self.document.images, "image", source)?;
            let image = self
                .image(image, context)
                .map_err(within("image", source))?;
            self.images.insert(source, scene.add(image));
        }
        let mut used = TextureUse::new(self.images[&source]);
        used.channel = channel;
        used.strength = info.scale.or(info.strength).unwrap_or(1.0);
        check_finite(&[used.strength])?;
        if let Some(index) = texture.sampler
            && let Some(code) =
                sampler::apply(item(&self.document.samplers, "sampler", index)?, &mut used)
        {
            context.warn(Warning::lost(format_args!(
                "sampler {index}: the unknown setting {code} is left out"
            )));
        }
        Ok(Some(used))
    }

    fn image(&self, image: &Image, context: &ReadContext<'_>) -> Result<Texture, Error> {
        let target = image
            .uri
            .as_deref()
            .map(uri::parse)
            .transpose()
            .map_err(invalid)?;
        let mut texture = match (image.buffer_view, target) {
            (Some(view), _) => {
                let (_, data) = self.buffers.view(view)?;
                self.budget.spend(data.len(), 1)?;
                Texture::from_bytes(data)
            }
            (None, Some(Target::Data(data))) => Texture::from_bytes(data),
            (None, Some(Target::File(name))) => context.files().texture(&name),
            (None, None) => return Err(invalid("it has neither a URI nor a buffer view")),
        };
        texture.name = image.name.clone().unwrap_or(texture.name);
        Ok(texture)
    }
}

fn factors(source: &schema::Material, pbr: &Pbr) -> Result<Material, Error> {
    let mut material = Material::new(source.name.clone().unwrap_or_default());
    let color @ [red, green, blue, alpha] = pbr.base_color_factor.unwrap_or([1.0; 4]);
    let cutoff = source.alpha_cutoff.unwrap_or(0.5);
    material.color = Point3::new(red, green, blue);
    material.opacity = alpha;
    material.metallic = pbr.metallic_factor.unwrap_or(1.0);
    material.roughness = pbr.roughness_factor.unwrap_or(1.0);
    material.emissive = source.emissive_factor.into();
    material.double_sided = source.double_sided;
    material.alpha_mode = match source.alpha_mode {
        None | Some(schema::AlphaMode::Opaque) => AlphaMode::Opaque,
        Some(schema::AlphaMode::Mask) => AlphaMode::Mask(cutoff),
        Some(schema::AlphaMode::Blend) => AlphaMode::Blend,
    };
    check_finite(&color)?;
    check_finite(&source.emissive_factor)?;
    check_finite(&[cutoff, material.metallic, material.roughness])?;
    Ok(material)
}

fn check_finite(numbers: &[f32]) -> Result<(), Error> {
    let are_finite = numbers.iter().all(|number| number.is_finite());
    are_finite
        .then_some(())
        .ok_or_else(|| invalid("one of its factors is not finite"))
}
