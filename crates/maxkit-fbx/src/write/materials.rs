//! Materials, as Phong's with the meanings that Blender gives its properties.

use std::collections::{BTreeSet, HashMap};

use maxkit_bake::MeshId;
use maxkit_io::{Error, Warning};
use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh, Strand};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{
    AlphaMode, Material, Node, PlainMaterial, TextureComponent, TextureRole, TextureUse, Wrap,
};

use super::export::{Class, Export, Id, int, text};
use super::organisation::describe_attributes;
use super::properties::Properties;
use super::textures::Textures;
use crate::conventions::USUAL_SPECULAR_FACTOR;

const MATERIAL: Class = Class("Material", "Material", "");

/// For each material id of a mesh, in order, the position of its material among the model's.
pub(super) type Slots = Vec<(MaterialId, i32)>;

#[derive(Default)]
pub(super) struct Materials {
    textures: Textures,
    /// `None` is for the faces without a material, in a mesh where others have one.
    written: HashMap<Option<AnyHandle>, Id>,
    used_ids: HashMap<MeshId, BTreeSet<MaterialId>>,
}

impl Materials {
    /// The node's materials, each once, since readers drop a second connection to the same one.
    pub(super) fn of_object(
        &mut self,
        mesh: MeshId,
        node: Handle<Node>,
        export: &mut Export<'_, '_>,
    ) -> Result<(Slots, Vec<Id>), Error> {
        let ids = (self.used_ids.entry(mesh)).or_insert_with(|| used_ids(&export.baked[mesh].mesh));
        let (mut slots, mut sources, mut slot_of) = (Slots::new(), Vec::new(), HashMap::new());
        for &id in &*ids {
            let source = export.scene.any_face_material(node, id)?;
            let slot = *slot_of.entry(source).or_insert_with(|| {
                sources.push(source);
                sources.len() as i32 - 1
            });
            slots.push((id, slot));
        }
        if sources == [None] {
            return Ok(Default::default());
        }
        let mut materials = Vec::new();
        for source in sources {
            let known = self.written.get(&source).copied();
            let material = known.map_or_else(|| self.add(source, export), Ok)?;
            self.written.insert(source, material);
            materials.push(material);
        }
        Ok((slots, materials))
    }

    fn add(&mut self, source: Option<AnyHandle>, export: &mut Export<'_, '_>) -> Result<Id, Error> {
        let mut plain = match source {
            Some(source) => export.scene.plain_material(source)?,
            None => Material::new("Default").into(),
        };
        plain.material = plain.material.as_authored();
        let (name, mut properties) = (&plain.material.name, factors(&plain));
        describe_attributes(&plain.material.attributes, &mut properties, export);
        let content = vec![
            int("Version", 102),
            text("ShadingModel", "phong"),
            int("MultiLayer", 0),
            properties.finish(),
        ];
        let material = export.add(MATERIAL, name, content);
        let (mut losses, mut taken) = (lost_settings(&plain), Vec::new());
        for (role, used) in single_purpose_maps(&plain) {
            match property_of(role).filter(|property| !taken.contains(property)) {
                Some(property) => {
                    taken.push(property);
                    if let Some(texture) = self.textures.add(role, used, export) {
                        export.connect_to_property(texture, material, property);
                    }
                }
                None => losses.push(format!("{role:?} map").to_lowercase()),
            }
        }
        if !losses.is_empty() {
            let losses = losses.join(", ");
            export.warn(Warning::lost(format_args!(
                "material {name:?} loses what FBX cannot hold: its {losses}"
            )));
        }
        Ok(material)
    }
}

fn used_ids(mesh: &Mesh) -> BTreeSet<MaterialId> {
    let ids = mesh.material_ids().unwrap_or(&[MaterialId(0)]);
    let of_faces = ids
        .chunk_by(PartialEq::eq)
        .map(|run| run[0])
        .take(mesh.face_count());
    let of_strands = mesh.strands().iter().map(Strand::material_id);
    let mut used = BTreeSet::new();
    used.extend(of_faces.chain(of_strands.filter(|_| mesh.face_count() == 0)));
    used
}

fn factors(
    PlainMaterial {
        material, textures, ..
    }: &PlainMaterial,
) -> Properties {
    let opacity = if material.alpha_mode == AlphaMode::Opaque {
        1.0
    } else {
        material.opacity
    };
    let glossiness = 1.0 - material.roughness;
    let shininess = 100.0 * glossiness * glossiness;
    let mut properties = Properties::default();
    (properties
        .color("DiffuseColor", material.color)
        .number("DiffuseFactor", 1.0))
    .color("EmissiveColor", material.emissive)
    .number("EmissiveFactor", material.emissive_strength)
    .color("SpecularColor", material.specular_color)
    .number("SpecularFactor", material.specular * USUAL_SPECULAR_FACTOR)
    .number("ShininessExponent", shininess)
    .double("Shininess", shininess.into())
    .number("ReflectionFactor", material.metallic)
    .color("TransparentColor", Point3::ONE)
    .number("TransparencyFactor", 1.0 - opacity)
    .double("Opacity", opacity.into());
    let is_relief = |role| matches!(role, TextureRole::Normal | TextureRole::Bump);
    if let Some((_, used)) = textures.iter().find(|it| is_relief(it.0)) {
        properties.double("BumpFactor", used.strength.into());
    }
    properties
}

fn lost_settings(
    PlainMaterial {
        material, textures, ..
    }: &PlainMaterial,
) -> Vec<String> {
    let settings = [
        (material.ior != Material::new("").ior, "index of refraction"),
        (material.transmission > 0.0, "transmission"),
        (material.unlit, "unlit shading"),
        (material.double_sided, "second side"),
        (
            matches!(material.alpha_mode, AlphaMode::Mask(_)),
            "alpha cutoff",
        ),
        (
            textures.iter().any(|it| it.1.wrap.contains(&Wrap::Mirror)),
            "mirrored tiling",
        ),
    ];
    let lost = settings.into_iter().filter(|setting| setting.0);
    lost.map(|(_, what)| what.to_owned()).collect()
}

/// The material's textures, with a use of its own for each thing that one does.
fn single_purpose_maps(plain: &PlainMaterial) -> Vec<(TextureRole, TextureUse)> {
    let is_opaque = plain.material.alpha_mode == AlphaMode::Opaque;
    let has_opacity_map = plain.textures.iter().any(|it| it.0 == TextureRole::Opacity);
    let mut maps = Vec::new();
    for &(role, used) in &plain.textures {
        let part = |component| {
            let mut part = used;
            part.component = Some(component);
            part
        };
        match role {
            TextureRole::MetallicRoughness => maps.extend([
                (TextureRole::Roughness, part(TextureComponent::Green)),
                (TextureRole::Metallic, part(TextureComponent::Blue)),
            ]),
            TextureRole::BaseColor if !is_opaque && !has_opacity_map => {
                maps.extend([
                    (role, used),
                    (TextureRole::Opacity, part(TextureComponent::Alpha)),
                ]);
            }
            _ => maps.push((role, used)),
        }
    }
    maps
}

fn property_of(role: TextureRole) -> Option<&'static str> {
    Some(match role {
        TextureRole::BaseColor => "DiffuseColor",
        TextureRole::Emissive => "EmissiveColor",
        TextureRole::Ambient => "AmbientColor",
        TextureRole::Specular => "SpecularColor",
        TextureRole::SpecularLevel => "SpecularFactor",
        TextureRole::Roughness | TextureRole::Shininess => "ShininessExponent",
        TextureRole::Metallic => "ReflectionFactor",
        TextureRole::Reflection => "ReflectionColor",
        TextureRole::Opacity => "TransparentColor",
        TextureRole::Normal => "NormalMap",
        TextureRole::Bump => "Bump",
        TextureRole::Displacement => "DisplacementColor",
        _ => return None,
    })
}
