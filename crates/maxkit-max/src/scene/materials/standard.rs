//! The Standard material.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::TextureRole::{self, *};

use super::maps::Slot;
use super::surface::Surface;
use crate::contents::{Object, ParameterId};
use crate::controllers::Settings;
use crate::storage::{ChunkId, Damage};

const MAPS_SLOT: usize = 1;
const SHADER_SLOT: usize = 2;
const SWITCHES_SLOT: usize = 3;
const EXTENDED_SLOT: usize = 4;
const TWO_SIDED: ParameterId = 2;
const OPACITY: ParameterId = 1;

const PHONG: u32 = 0x37;
const METAL: u32 = 0x39;
/// Most shaders have an ambient colour first. Strauss has only one colour.
const COLORS: [ParameterId; 2] = [1, 0];
const SPECULAR_COLOR: ParameterId = 2;
const GLOWS_IN_COLOR: ParameterId = 6;
const GLOW_AMOUNT: ParameterId = 7;
const GLOW_COLOR: ParameterId = 8;
const SPECULAR_LEVEL: ParameterId = 9;
const GLOSSINESS: ParameterId = 10;

const ENABLED_MAPS: ChunkId = 0x5003;
const FIRST_AMOUNT: ChunkId = 0x5100;
/// What the maps of Phong, Blinn and Metal do. The filter colour and refraction have no role.
const ROLES: [Option<TextureRole>; 12] = [
    Some(Ambient),
    Some(BaseColor),
    Some(Specular),
    Some(SpecularLevel),
    Some(Shininess),
    Some(Emissive),
    Some(Opacity),
    None,
    Some(Bump),
    Some(Reflection),
    None,
    Some(Displacement),
];

/// How a surface lights itself.
enum Glow {
    Color(Point3),
    /// This share of its own colour.
    Share(f32),
}

pub(super) fn read<'a>(stored: Object<'a>, surface: &mut Surface<'a, '_>) -> Result<(), Damage> {
    let shader = stored
        .slot(SHADER_SLOT)
        .ok_or_else(|| Damage::new("it has no shader"))?;
    let mut settings = Settings::of(shader, 0, surface.evaluator)?;
    let mut color_id = COLORS[0];
    for id in COLORS {
        if let Some(color) = settings.color(id)? {
            (surface.material.color, color_id) = (color, id);
            break;
        }
    }
    let is_common = matches!(shader.key().id, [PHONG..=METAL, 0]);
    let glow = if is_common {
        read_shading(shader, surface)?
    } else {
        let class = shader.class().name();
        let note =
            format!("has a {class} shader; only its colour, opacity and diffuse map are read");
        surface
            .evaluator
            .note(Warning::lost(note).with_class(class));
        Glow::Share(0.0)
    };
    if stored.slot(SWITCHES_SLOT).is_some() {
        let two_sided =
            Settings::of(stored, SWITCHES_SLOT, surface.evaluator)?.switch(TWO_SIDED)?;
        surface.material.double_sided |= two_sided == Some(true);
    }
    if stored.slot(EXTENDED_SLOT).is_some() {
        let opacity = Settings::of(stored, EXTENDED_SLOT, surface.evaluator)?.float(OPACITY)?;
        surface.set_opacity(opacity.unwrap_or(1.0));
    }
    if let Some(holder) = stored.slot(MAPS_SLOT) {
        let numbers = match is_common {
            true => 0..ROLES.len(),
            false => color_id.into()..usize::from(color_id) + 1,
        };
        for number in numbers {
            let role = if is_common {
                ROLES[number]
            } else {
                Some(BaseColor)
            };
            read_map(holder, number, role, surface)?;
        }
    }
    light(glow, surface);
    Ok(())
}

fn read_shading<'a>(shader: Object<'a>, surface: &mut Surface<'a, '_>) -> Result<Glow, Damage> {
    let mut settings = Settings::of(shader, 0, surface.evaluator)?;
    let material = &mut surface.material;
    material.specular = settings.float(SPECULAR_LEVEL)?.unwrap_or(0.0);
    if material.specular > 0.0 {
        let exponent = libm::exp2f(10.0 * settings.float(GLOSSINESS)?.unwrap_or(0.0));
        // The microfacet surface whose highlight is as wide as that of this Phong exponent.
        material.roughness = (2.0 / (exponent + 2.0)).sqrt().sqrt();
        let color = settings
            .color(SPECULAR_COLOR)?
            .filter(|_| shader.key().id[0] != METAL);
        material.specular_color = color.unwrap_or(material.color);
    }
    Ok(match settings.switch(GLOWS_IN_COLOR)? {
        Some(true) => Glow::Color(settings.color(GLOW_COLOR)?.unwrap_or_default()),
        _ => Glow::Share(settings.float(GLOW_AMOUNT)?.unwrap_or(0.0)),
    })
}

/// Each map has two slots of the holder: its amount, and itself.
fn read_map<'a>(
    holder: Object<'a>,
    number: usize,
    role: Option<TextureRole>,
    surface: &mut Surface<'a, '_>,
) -> Result<(), Damage> {
    let Some(map) = holder.slot(2 * number + 1) else {
        return Ok(());
    };
    surface.evaluator.budget.owe(holder.chunk_count());
    if holder.chunk().field(ENABLED_MAPS)?.u32()? >> number & 1 == 0 {
        return Ok(());
    }
    let stored_amount = holder.chunk().child(FIRST_AMOUNT + number as ChunkId);
    let amount = match holder.slot(2 * number) {
        Some(controller) => surface.evaluator.float(controller),
        None => stored_amount.map(|it| it.cursor().f32()).transpose()?,
    };
    match (role, amount.unwrap_or(1.0)) {
        (Some(role), amount) => surface.apply(Slot { role, map, amount }),
        (None, _) => surface.evaluator.note(Warning::lost(
            "has a filter colour or refraction map; it is left out",
        )),
    }
    Ok(())
}

fn light(glow: Glow, surface: &mut Surface<'_, '_>) {
    let (color, has_map) = (surface.material.color, surface.mapped.contains(&Emissive));
    match glow {
        Glow::Color(_) if has_map => {}
        Glow::Color(color) => surface.material.emissive = color,
        Glow::Share(_) if has_map => surface.material.emissive *= color,
        Glow::Share(share) if share > 0.0 => {
            surface.material.emissive = color * share;
            let own = surface.texture(BaseColor).cloned();
            surface
                .textures
                .extend(own.map(|texture| (Emissive, texture)));
        }
        Glow::Share(_) => {}
    }
}
