//! What a plain material says of a surface, gathered from its values and its maps.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::{AlphaMode, Material, TextureRole, TextureUse};

use super::maps::{self, Image, Slot, brightness};
use crate::contents::{Document, Object};
use crate::controllers::Evaluator;
use crate::storage::ChunkId;

const NAME: ChunkId = 0x4001;

pub(super) struct Surface<'a, 'e> {
    pub(super) material: Material,
    pub(super) textures: Vec<(TextureRole, TextureUse<Image>)>,
    /// The roles that a map fills, with a picture or with a flat colour.
    pub(super) mapped: Vec<TextureRole>,
    pub(super) document: &'a Document,
    pub(super) evaluator: &'e mut Evaluator<'a>,
}

/// The container that holds a material's name has an id of its class's own choice.
pub(in crate::scene) fn material_name(material: Object<'_>) -> String {
    let chunk = material.chunk();
    let name = chunk.children().find_map(|child| child.child(NAME));
    // Scripted materials have no such container.
    let name = name.or_else(|| chunk.child(NAME));
    name.map(|name| name.text()).unwrap_or_default()
}

impl<'a> Surface<'a, '_> {
    /// Lets a map replace the value that it stands for.
    pub(super) fn apply(&mut self, slot: Slot<'a>) {
        use TextureRole::*;
        if slot.amount == 0.0 {
            return;
        }
        let Some((role, shade)) = maps::read(slot, self.document, self.evaluator) else {
            return;
        };
        // A picture cannot be mixed with the value, as a flat colour can.
        let is_flat = shade.picture.is_none() && !shade.has_vertex_colors;
        let share = if is_flat {
            slot.amount.clamp(0.0, 1.0)
        } else {
            1.0
        };
        let set_color = |own: &mut Point3| *own = *own * (1.0 - share) + shade.color * share;
        let set_number =
            |own: &mut f32| *own = *own * (1.0 - share) + brightness(shade.color) * share;
        let material = &mut self.material;
        match role {
            BaseColor => set_color(&mut material.color),
            Emissive => set_color(&mut material.emissive),
            Specular => set_color(&mut material.specular_color),
            SpecularLevel => set_number(&mut material.specular),
            Metallic => set_number(&mut material.metallic),
            Roughness => set_number(&mut material.roughness),
            Shininess => material.roughness = 1.0,
            Transmission => set_number(&mut material.transmission),
            Opacity => {
                set_number(&mut material.opacity);
                if !is_flat || material.opacity < 1.0 {
                    material.alpha_mode = AlphaMode::Blend;
                }
            }
            _ => {}
        }
        material.uses_vertex_colors |= shade.has_vertex_colors;
        self.mapped.push(role);
        let Some(mut texture) = shade.picture else {
            return;
        };
        if matches!(role, Bump | Displacement | Normal | Occlusion | Reflection) {
            texture.strength *= slot.amount;
        } else if slot.amount < 0.995 {
            let (name, percent) = (maps::name_of(role), (slot.amount * 100.0).round());
            self.evaluator.note(Warning::lost(format_args!(
                "mixes in its {name} map at {percent} %; the map is used in full"
            )));
        }
        self.textures.push((role, texture));
    }

    pub(super) fn texture(&self, role: TextureRole) -> Option<&TextureUse<Image>> {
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
            &mut it.opacity,
            &mut it.metallic,
            &mut it.roughness,
            &mut it.specular,
            &mut it.transmission,
        ] {
            *share = if share.is_nan() {
                0.0
            } else {
                share.clamp(0.0, 1.0)
            };
        }
        it.ior = it.ior.max(1.0);
        it.emissive_strength = it.emissive_strength.clamp(0.0, f32::MAX);
    }
}
