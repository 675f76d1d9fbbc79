//! Reads the Physical Material, and every other class that has a layout.

use maxkit_io::Warning;
use maxkit_scene::{AlphaMode, TextureRole};

use super::layouts::{Layout, Value};
use super::maps::Slot;
use super::surface::Surface;
use crate::contents::{Object, Parameter, ParameterId, superclass};
use crate::controllers::Settings;
use crate::storage::Damage;

/// The luminance, in candelas a square metre, that is shown as white.
const WHITE_LUMINANCE: f32 = 1500.0;

pub(super) fn read<'a>(
    stored: Object<'a>,
    layout: &Layout,
    surface: &mut Surface<'a, '_>,
) -> Result<(), Damage> {
    let [values, maps] = layout.blocks;
    // Maps go first: a value that one replaces is then not read, and weights still apply.
    let mut map_count = 0;
    for &(role, id) in layout.maps {
        let mut settings = Settings::of(stored, maps, surface.evaluator)?;
        if let Some(Parameter::Reference(Some(map))) = settings.parameters().get(id)? {
            map_count += 1;
            let switch = layout
                .switch_offset
                .map(|offset| settings.switch(id + offset));
            if switch.transpose()?.flatten() != Some(false) {
                surface.wear(Slot {
                    role,
                    map,
                    amount: 1.0,
                });
            }
        }
    }
    for &(value, id) in layout.values {
        read_value(stored, values, (value, id), surface)?;
    }

    let slots = stored.slot(maps).into_iter().flat_map(Object::slots);
    let slots = slots.inspect(|_| surface.evaluator.budget.owe(1)).flatten();
    if layout.is_partial {
        note_color_only(stored, surface);
    } else if slots
        .filter(|it| it.key().superclass == superclass::MAP)
        .count()
        > map_count
    {
        let note = Warning::lost("has maps in slots that have no counterpart; they are left out");
        surface
            .evaluator
            .note(note.with_class(stored.class().name()));
    }
    Ok(())
}

pub(super) fn note_color_only(stored: Object<'_>, surface: &mut Surface<'_, '_>) {
    let class = stored.class().name();
    let note = format!("is a {class}, of which only the base colour and its map are read");
    surface
        .evaluator
        .note(Warning::lost(note).with_class(class));
}

fn read_value<'a>(
    stored: Object<'a>,
    block: usize,
    (value, id): (Value, ParameterId),
    surface: &mut Surface<'a, '_>,
) -> Result<(), Damage> {
    let replaced_by = match value {
        Value::Color => Some(TextureRole::BaseColor),
        Value::Metalness => Some(TextureRole::Metallic),
        Value::Roughness => Some(TextureRole::Roughness),
        Value::Transparency => Some(TextureRole::Transmission),
        Value::Emission => Some(TextureRole::Emissive),
        _ => None,
    };
    if replaced_by.is_some_and(|role| surface.texture(role).is_some()) {
        return Ok(());
    }
    let mut settings = Settings::of(stored, block, surface.evaluator)?;
    let (material, textures) = (&mut surface.material, surface.textures.iter_mut());
    let number = match value {
        Value::Color | Value::Emission => {
            let target = match value {
                Value::Color => &mut material.color,
                _ => &mut material.emissive,
            };
            *target = settings.color(id)?.unwrap_or(*target);
            return Ok(());
        }
        _ => settings.float(id)?,
    };
    let Some(number) = number else {
        return Ok(());
    };
    match value {
        Value::ColorWeight => material.color *= number,
        Value::Metalness => material.metallic = number,
        Value::Roughness => material.roughness = number,
        Value::IsGlossiness if number == 1.0 => {
            match { textures }.find(|it| it.0 == TextureRole::Roughness) {
                Some((_, texture)) => texture.inverted = true,
                None => material.roughness = 1.0 - material.roughness,
            }
        }
        Value::Transparency => material.transmission = number,
        Value::Refraction => material.ior = number,
        Value::EmissionWeight => material.emissive *= number,
        Value::Luminance => material.emissive_strength = number / WHITE_LUMINANCE,
        Value::Relief => {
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
        Value::Color | Value::Emission | Value::IsGlossiness => {}
    }
    Ok(())
}
