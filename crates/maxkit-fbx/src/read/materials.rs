//! Materials. ufbx brings those of every program into one form.

use std::collections::{HashMap, HashSet};

use maxkit_io::{Error, Warning};
use maxkit_math::Point3;
use maxkit_mesh::ChannelId;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{AlphaMode, Material, TextureRole, TextureUse};
use ufbx::{MaterialMap, ShaderType};

use super::import::{Import, name_of};
use super::mesh::uv_channels;
use super::organisation;
use super::textures::{Textures, files_of};
use super::values::{self, finite, flag};
use crate::conventions::{CREATOR, GLOSSINESS_PROPERTY, USUAL_SPECULAR_FACTOR};

/// How a material's properties are meant.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Model {
    Lambert,
    Phong,
    /// Phong's properties, with metalness as reflection and a roughness map as shininess.
    Blender,
    /// As Blender's, and a texture multiplies its colour where it replaces that of others.
    Own,
    Physical,
}

#[derive(Default)]
pub(super) struct Materials<'a> {
    textures: Textures<'a>,
    single: HashMap<u32, Handle<Material>>,
    lists: HashMap<Vec<Option<Handle<Material>>>, AnyHandle>,
}

impl<'a> Materials<'a> {
    /// A node's only material, or a multi-material of all that it has.
    pub(super) fn of_node(
        &mut self,
        node: &'a ufbx::Node,
        import: &mut Import<'_, '_>,
    ) -> Result<Option<AnyHandle>, Error> {
        import.budget.spend(node.materials.len(), 64)?;
        let mut list = Vec::new();
        for stored in &node.materials {
            let id = stored.element.element_id;
            let known = self.single.get(&id).copied();
            let material = known.map_or_else(|| self.add(stored, node, import), Ok)?;
            self.single.insert(id, material);
            list.push(Some(material));
        }
        if list.len() < 2 {
            return Ok(list.pop().flatten().map(Handle::any));
        }
        if let Some(&known) = self.lists.get(&list) {
            return Ok(Some(known));
        }
        let multi = import.scene.add_multi_material(name_of(node), &list)?.any();
        self.lists.insert(list, multi);
        Ok(Some(multi))
    }

    /// The mesh of `node` tells which map channel a texture's UV set is.
    fn add(
        &mut self,
        stored: &'a ufbx::Material,
        node: &ufbx::Node,
        import: &mut Import<'_, '_>,
    ) -> Result<Handle<Material>, Error> {
        let model = model_of(stored, import.file);
        let mut material = factors(stored, model);
        material.attributes = organisation::attributes(&stored.element);
        let mut uses: Vec<(TextureRole, TextureUse)> = Vec::new();
        let mut read = HashSet::new();
        let found = maps(stored, model).into_iter();
        let found = found
            .filter_map(|(role, map)| Some((role, map.texture.as_deref()?, map.texture_enabled)));
        // ufbx looks for displacement under another name.
        let displacement = ufbx::find_prop_texture(stored, "DisplacementColor");
        let glossiness = stored.pbr.glossiness.texture.as_deref();
        for (role, texture, is_enabled) in
            found.chain(displacement.map(|it| (TextureRole::Displacement, it, true)))
        {
            if !is_enabled || uses.iter().any(|(taken, _)| *taken == role) {
                read.insert(texture.element.element_id);
            } else if let Some(file) = files_of(texture).next() {
                read.extend((files_of(texture).count() == 1).then_some(texture.element.element_id));
                let mut used = self.textures.add_use(file, import)?;
                used.channel = channel_of(file, node);
                used.inverted = role == TextureRole::Roughness
                    && glossiness.is_some_and(|it| std::ptr::eq(it, texture));
                if matches!(role, TextureRole::Bump | TextureRole::Normal) {
                    used.strength = number(&stored.fbx.bump_factor).unwrap_or(1.0);
                }
                uses.push((role, used));
            }
        }
        let mut left_out = stored.textures.iter();
        if let Some(first) = left_out.find(|it| !read.contains(&it.texture.element.element_id)) {
            import.context.warn(Warning::lost(format_args!(
                "material {:?} loses some of its maps, such as that of {:?}: only one image for each of the usual roles is read",
                material.name, first.material_prop
            )));
        }

        let image = |role| uses.iter().find(|it| it.0 == role).map(|it| it.1.texture);
        if material.opacity < 1.0 || image(TextureRole::Opacity).is_some() {
            material.alpha_mode = AlphaMode::Blend;
        }
        if model != Model::Own {
            for &(role, _) in &uses {
                yield_to_texture(&mut material, role);
            }
        }
        // The colour's own image stands for its alpha, which blending uses anyway.
        if image(TextureRole::Opacity) == image(TextureRole::BaseColor) {
            uses.retain(|(role, _)| *role != TextureRole::Opacity);
        }
        let material = import.scene.add(material);
        for (role, used) in uses {
            import.scene.set_texture(material, role, Some(used))?;
        }
        Ok(material)
    }
}

fn model_of(stored: &ufbx::Material, file: &ufbx::Scene) -> Model {
    match stored.shader_type {
        _ if *file.metadata.creator == *CREATOR => Model::Own,
        ShaderType::BlenderPhong => Model::Blender,
        ShaderType::FbxLambert => Model::Lambert,
        ShaderType::FbxPhong | ShaderType::Unknown => Model::Phong,
        _ => Model::Physical,
    }
}

fn number(map: &MaterialMap) -> Option<f32> {
    finite(map.value_vec4.x).filter(|_| map.has_value)
}

fn share(map: &MaterialMap) -> Option<f32> {
    number(map).map(|number| number.clamp(0.0, 1.0))
}

fn color(map: &MaterialMap) -> Option<Point3> {
    Some(values::color(map.value_vec4)).filter(|color| map.has_value && color.is_finite())
}

fn factors(stored: &ufbx::Material, model: Model) -> Material {
    let (pbr, fbx) = (&stored.pbr, &stored.fbx);
    let mut material = Material::new(&*stored.element.name);
    let base = color(&pbr.base_color).or(color(&fbx.diffuse_color));
    material.color = base.unwrap_or(material.color) * number(&pbr.base_factor).unwrap_or(1.0);
    // ufbx gives no `has_value` to a roughness that it finds from the glossiness.
    let from_glossiness = share(&pbr.glossiness).map(|glossiness| 1.0 - glossiness);
    material.roughness = share(&pbr.roughness).or(from_glossiness).unwrap_or(1.0);
    let emission = number(&pbr.emission_factor).unwrap_or(1.0).max(0.0);
    material.emissive = color(&pbr.emission_color).unwrap_or_default() * emission.min(1.0);
    material.emissive_strength = emission.max(1.0);
    if model == Model::Physical {
        material.metallic = share(&pbr.metalness).unwrap_or(0.0);
        material.specular = share(&pbr.specular_factor).unwrap_or(1.0);
        material.specular_color = color(&pbr.specular_color).unwrap_or(Point3::ONE);
        material.ior = number(&pbr.specular_ior).map_or(material.ior, |ior| ior.max(0.0));
        material.transmission = share(&pbr.transmission_factor).unwrap_or(0.0);
        material.opacity = share(&pbr.opacity).unwrap_or(1.0);
        material.unlit = stored.features.unlit.enabled;
        material.double_sided = stored.features.double_sided.enabled;
        return material;
    }
    let clearness = color(&fbx.transparency_color).map_or(0.0, |it| (it.x + it.y + it.z) / 3.0);
    let transparency = clearness * number(&fbx.transparency_factor).unwrap_or(0.0);
    let opacity = share(&pbr.opacity).or(values::number(&stored.element, "Opacity"));
    material.opacity = opacity.unwrap_or(1.0 - transparency).clamp(0.0, 1.0);
    let highlight = number(&fbx.specular_factor).map_or(1.0, |it| it / USUAL_SPECULAR_FACTOR);
    material.specular = if model == Model::Lambert {
        0.0
    } else {
        highlight.clamp(0.0, 1.0)
    };
    // Blender repeats the base colour there.
    if model != Model::Blender {
        material.specular_color = color(&fbx.specular_color).unwrap_or(Point3::ONE);
    }
    if matches!(model, Model::Blender | Model::Own) {
        material.metallic = share(&fbx.reflection_factor).unwrap_or(0.0);
    }
    material
}

/// Where to look for the texture of each role. The first that has one counts.
fn maps(stored: &ufbx::Material, model: Model) -> Vec<(TextureRole, &MaterialMap)> {
    use TextureRole as Role;
    let (pbr, fbx) = (&stored.pbr, &stored.fbx);
    let mut maps = vec![
        (Role::BaseColor, &pbr.base_color),
        (Role::BaseColor, &fbx.diffuse_color),
        (Role::Emissive, &pbr.emission_color),
        (Role::Emissive, &fbx.emission_color),
        (Role::Opacity, &pbr.opacity),
        (Role::Occlusion, &pbr.ambient_occlusion),
        (Role::Specular, &pbr.specular_color),
        (Role::Specular, &fbx.specular_color),
        (Role::SpecularLevel, &pbr.specular_factor),
        (Role::SpecularLevel, &fbx.specular_factor),
        (Role::Displacement, &pbr.displacement_map),
        (Role::Displacement, &fbx.displacement),
        (Role::Ambient, &fbx.ambient_color),
        (Role::Reflection, &fbx.reflection_color),
    ];
    if model == Model::Physical {
        // The bump slot of 3ds Max's Physical Material takes heights, unless a shader is between.
        let is_height = stored.shader_type == ShaderType::E3DsMaxPhysicalMaterial
            && (pbr.normal_map.texture.as_ref()).is_some_and(|texture| texture.shader.is_none());
        maps.extend([
            (
                if is_height { Role::Bump } else { Role::Normal },
                &pbr.normal_map,
            ),
            (Role::Roughness, &pbr.roughness),
            (Role::Roughness, &pbr.glossiness),
            (Role::Metallic, &pbr.metalness),
            (Role::Transmission, &pbr.transmission_factor),
        ]);
        return maps;
    }
    let is_like_blender = matches!(model, Model::Blender | Model::Own);
    let shininess = fbx.specular_exponent.texture.as_ref();
    let is_roughness = is_like_blender
        && shininess.is_none_or(|it| flag(&it.element, GLOSSINESS_PROPERTY).is_none());
    maps.extend([
        (Role::Normal, &fbx.normal_map),
        (Role::Bump, &fbx.bump),
        (Role::Opacity, &fbx.transparency_color),
        (Role::Opacity, &fbx.transparency_factor),
        (
            if is_roughness {
                Role::Roughness
            } else {
                Role::Shininess
            },
            &fbx.specular_exponent,
        ),
        (
            if is_like_blender {
                Role::Metallic
            } else {
                Role::Reflection
            },
            &fbx.reflection_factor,
        ),
    ]);
    maps
}

/// In FBX a texture replaces its value, and in a scene it multiplies it.
fn yield_to_texture(material: &mut Material, role: TextureRole) {
    match role {
        TextureRole::BaseColor => material.color = Point3::ONE,
        TextureRole::Emissive => material.emissive = Point3::ONE,
        TextureRole::Opacity => material.opacity = 1.0,
        TextureRole::Roughness => material.roughness = 1.0,
        TextureRole::Metallic => material.metallic = 1.0,
        TextureRole::Specular => material.specular_color = Point3::ONE,
        TextureRole::SpecularLevel => material.specular = 1.0,
        TextureRole::Transmission => material.transmission = 1.0,
        _ => {}
    }
}

/// The channel of the UV set that a texture names, or else of the first.
fn channel_of(texture: &ufbx::Texture, node: &ufbx::Node) -> ChannelId {
    let channels = node.mesh.as_deref().map(uv_channels).unwrap_or_default();
    let named = channels
        .iter()
        .find(|(set, _)| *set.name == *texture.uv_set);
    (named.or(channels.first())).map_or(ChannelId::TEXTURE, |&(_, channel)| channel)
}
