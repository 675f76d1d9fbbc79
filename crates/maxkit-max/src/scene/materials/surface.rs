//! What a plain material says of a surface, gathered from its values and its maps.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::{AlphaMode, Material, TextureRole, TextureUse};

use super::maps::{self, Slot};
use crate::contents::{Document, Object};
use crate::controllers::Evaluator;
use crate::storage::ChunkId;

const NAME: ChunkId = 0x4001;

pub(super) struct Surface<'a, 'e> {
    pub(super) material: Material,
    /// Each names its file.
    pub(super) textures: Vec<(TextureRole, TextureUse<String>)>,
    pub(super) document: &'a Document,
    pub(super) evaluator: &'e mut Evaluator<'a>,
}

/// The container that holds a material's name has an id of its class's own choice.
pub(super) fn material_name(material: Object<'_>) -> String {
    let chunk = material.chunk();
    let name = chunk.children().find_map(|child| child.child(NAME));
    // Scripted materials have no such container.
    let name = name.or_else(|| chunk.child(NAME));
    name.map(|name| name.text()).unwrap_or_default()
}

impl<'a> Surface<'a, '_> {
    /// Adds the map's texture, which replaces the value that it would otherwise multiply.
    pub(super) fn wear(&mut self, slot: Slot<'a>) -> Option<&mut TextureUse<String>> {
        if slot.amount == 0.0 {
            return None;
        }
        let (role, mut texture) = maps::read(slot, self.document, self.evaluator)?;
        let material = &mut self.material;
        match role {
            TextureRole::BaseColor => material.color = Point3::ONE,
            TextureRole::Emissive => material.emissive = Point3::ONE,
            TextureRole::Specular => material.specular_color = Point3::ONE,
            TextureRole::SpecularLevel => material.specular = 1.0,
            TextureRole::Metallic => material.metallic = 1.0,
            TextureRole::Roughness | TextureRole::Shininess => material.roughness = 1.0,
            TextureRole::Transmission => material.transmission = 1.0,
            TextureRole::Opacity => {
                (material.opacity, material.alpha_mode) = (1.0, AlphaMode::Blend)
            }
            _ => {}
        }
        use TextureRole::{Bump, Displacement, Normal, Occlusion, Reflection};
        if matches!(role, Bump | Displacement | Normal | Occlusion | Reflection) {
            texture.strength *= slot.amount;
        } else if slot.amount < 0.995 {
            let (name, percent) = (maps::name_of(role), (slot.amount * 100.0).round());
            self.evaluator.note(Warning::lost(format_args!(
                "mixes in its {name} map at {percent} %; the map is used in full"
            )));
        }
        self.textures.push((role, texture));
        self.textures.last_mut().map(|(_, texture)| texture)
    }

    pub(super) fn texture(&self, role: TextureRole) -> Option<&TextureUse<String>> {
        let mut textures = self.textures.iter();
        textures
            .find(|(own, _)| *own == role)
            .map(|(_, texture)| texture)
    }

    pub(super) fn set_opacity(&mut self, opacity: f32) {
        if opacity < 1.0 {
            self.material.opacity = opacity.max(0.0);
            self.material.alpha_mode = AlphaMode::Blend;
        }
    }

    /// Holds the values to what a material can have.
    pub(super) fn clamp(&mut self) {
        let it = &mut self.material;
        for color in [&mut it.color, &mut it.emissive, &mut it.specular_color] {
            *color = color.max(Point3::ZERO).min(Point3::ONE);
        }
        for share in [
            &mut it.metallic,
            &mut it.roughness,
            &mut it.specular,
            &mut it.transmission,
        ] {
            *share = share.clamp(0.0, 1.0);
        }
        it.ior = it.ior.max(1.0);
        it.emissive_strength = it.emissive_strength.clamp(0.0, f32::MAX);
    }
}
