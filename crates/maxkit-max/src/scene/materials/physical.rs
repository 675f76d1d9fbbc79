//! Reads the Physical Material, and every other class that has a layout.

use maxkit_io::Warning;
use maxkit_scene::{AlphaMode, TextureRole};

use super::layouts::{Layout, Value};
use super::maps::{Slot, brightness, is_map};
use super::surface::Surface;
use crate::contents::{Object, Parameter, ParameterId};
use crate::controllers::Settings;
use crate::storage::Damage;

/// The luminance, in candelas a square metre, that is shown as white.
const WHITE_LUMINANCE: f32 = 1500.0;

pub(super) fn read<'a>(
    stored: Object<'a>,
    layout: &Layout,
    surface: &mut Surface<'a, '_>,
) -> Result<(), Damage> {
    let [block, maps] = layout.blocks;
    let mut reader = Reader {
        stored,
        block,
        is_glossiness: false,
    };
    let values = layout.values.iter();
    for &(value, id) in values.clone().filter(|it| it.0.is_replaced_by_a_map()) {
        reader.read_value(value, id, surface)?;
    }
    let map_count = read_maps(stored, layout, surface)?;
    for &(value, id) in values.filter(|it| !it.0.is_replaced_by_a_map()) {
        reader.read_value(value, id, surface)?;
    }
    if reader.is_glossiness {
        let mut textures = surface.textures.iter_mut();
        match textures.find(|it| it.0 == TextureRole::Roughness) {
            Some((_, texture)) => texture.inverted = true,
            None => surface.material.roughness = 1.0 - surface.material.roughness,
        }
    }

    // Some classes hold their maps themselves, and others leave that to the block.
    let held_maps = |holder: Object<'_>| {
        surface.evaluator.budget.owe(holder.slots().len());
        holder.slots().flatten().filter(is_map).count()
    };
    if layout.is_partial {
        note_color_only(stored, surface);
    } else if held_maps(stored).max(stored.slot(maps).map_or(0, held_maps)) > map_count {
        let note = Warning::lost("has maps in slots that have no counterpart; they are left out");
        surface
            .evaluator
            .note(note.with_class(stored.class().english_name()));
    }
    Ok(())
}

pub(super) fn note_color_only(stored: Object<'_>, surface: &mut Surface<'_, '_>) {
    let class = stored.class().name();
    let note = format!("is a {class}, of which only the base colour and its map are read");
    surface
        .evaluator
        .note(Warning::lost(note).with_class(stored.class().english_name()));
}

/// Returns how many of the layout's slots hold a map, whether or not it is on.
fn read_maps<'a>(
    stored: Object<'a>,
    layout: &Layout,
    surface: &mut Surface<'a, '_>,
) -> Result<usize, Damage> {
    let mut count = 0;
    for &(role, id) in layout.maps {
        let mut settings = Settings::of(stored, layout.blocks[1], surface.evaluator)?;
        let Some(Parameter::Reference(Some(map))) = settings.parameters().get(id)? else {
            continue;
        };
        count += 1;
        let switch =
            (layout.switch_offset).map_or(Ok(None), |offset| settings.switch(id + offset))?;
        let percent =
            (layout.percent_offset).map_or(Ok(None), |offset| settings.float(id + offset))?;
        if switch != Some(false) {
            let amount = percent.map_or(1.0, |percent| percent / 100.0);
            surface.apply(Slot { role, map, amount });
        }
    }
    Ok(count)
}

struct Reader<'a> {
    stored: Object<'a>,
    /// The slot of the block of values.
    block: usize,
    /// Whether what was read as roughness is its opposite.
    is_glossiness: bool,
}

impl<'a> Reader<'a> {
    fn read_value(
        &mut self,
        value: Value,
        id: ParameterId,
        surface: &mut Surface<'a, '_>,
    ) -> Result<(), Damage> {
        let block = match value {
            Value::IsRoughness(slot) if self.stored.slot(slot).is_none() => return Ok(()),
            Value::IsRoughness(slot) => slot,
            _ => self.block,
        };
        let mut settings = Settings::of(self.stored, block, surface.evaluator)?;
        let material = &mut surface.material;
        let color = match value {
            Value::Color => &mut material.color,
            Value::Emission => &mut material.emissive,
            Value::Reflection => &mut material.specular_color,
            _ => {
                let number = match value {
                    Value::TransparencyColor | Value::OpacityColor => {
                        settings.color(id)?.map(brightness)
                    }
                    _ => settings.float(id)?,
                };
                if let Some(number) = number {
                    self.set_number(value, number, surface);
                }
                return Ok(());
            }
        };
        *color = settings.color(id)?.unwrap_or(*color);
        Ok(())
    }

    fn set_number(&mut self, value: Value, number: f32, surface: &mut Surface<'_, '_>) {
        let material = &mut surface.material;
        match value {
            Value::ColorWeight => material.color *= number,
            Value::Metalness => material.metallic = number,
            Value::Roughness => material.roughness = number,
            Value::Glossiness => (material.roughness, self.is_glossiness) = (number, true),
            Value::IsGlossiness => self.is_glossiness = number == 1.0,
            Value::IsRoughness(_) => self.is_glossiness &= number == 0.0,
            Value::ReflectionWeight => material.specular = number,
            Value::HasFresnel if number == 0.0 => make_mirror(surface),
            Value::Transparency | Value::TransparencyColor => material.transmission = number,
            Value::TransparencyWeight => material.transmission *= number,
            Value::OpacityColor => surface.set_opacity(number),
            Value::OpacityWeight => {
                let opacity = material.opacity * number;
                surface.set_opacity(opacity);
            }
            Value::Refraction => material.ior = number,
            Value::EmissionWeight if number > 1.0 => material.emissive_strength = number,
            Value::EmissionWeight => material.emissive *= number,
            Value::Luminance => material.emissive_strength *= number / WHITE_LUMINANCE,
            Value::Relief => {
                let textures = surface.textures.iter_mut();
                let reliefs =
                    textures.filter(|it| matches!(it.0, TextureRole::Bump | TextureRole::Normal));
                reliefs.for_each(|(_, texture)| texture.strength *= number);
            }
            Value::TwoSided => material.double_sided |= number != 0.0,
            Value::AlphaMode if number == 2.0 => material.alpha_mode = AlphaMode::Mask(0.5),
            Value::AlphaMode if number == 3.0 => material.alpha_mode = AlphaMode::Blend,
            Value::AlphaMode => material.alpha_mode = AlphaMode::Opaque,
            Value::AlphaCutoff => {
                if let AlphaMode::Mask(cutoff) = &mut material.alpha_mode {
                    *cutoff = number.clamp(0.0, 1.0);
                }
            }
            Value::Color | Value::Emission | Value::Reflection | Value::HasFresnel => {}
        }
    }
}

/// A surface that mirrors most light at every angle is a metal of the reflection's colour.
fn make_mirror(surface: &mut Surface<'_, '_>) {
    let has_pictures =
        [TextureRole::BaseColor, TextureRole::Specular].map(|role| surface.texture(role).is_some());
    let material = &mut surface.material;
    let is_bright = brightness(material.specular_color) >= 0.5;
    if is_bright && material.transmission == 0.0 && has_pictures == [false; 2] {
        (material.metallic, material.color) = (1.0, material.specular_color);
    }
}
