//! The standard and the photometric lights.

use std::f32::consts::{FRAC_PI_2, PI};

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::{Decay, Light, LightKind};

use super::{kelvin, renderer_lights};
use crate::contents::Object;
use crate::controllers::{Evaluator, Settings};
use crate::storage::{ChunkId, Damage};

/// From a cone's whole angle in degrees to half of it in radians.
const TO_HALF_ANGLE: f32 = PI / 360.0;

/// `None` for a class that is not known.
pub(super) fn read<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<Option<Light>, Damage> {
    let light = match object.key().id {
        [0x1011, 0] => standard(object, LightKind::Point, evaluator),
        [0x1012 | 0x1014, 0] => standard(object, LightKind::Spot, evaluator),
        [0x1013 | 0x1015, 0] => standard(object, LightKind::Directional, evaluator),
        [0x3237_5FCC | 0x658D_4F97, _] => photometric(object, evaluator),
        [
            0x7820_7401 | 0x4507_6885 | 0x3650_7D92 | 0x7179_4F9D | 0x5BCC_6D42 | 0x3873_2348
            | 0x7CA9_3582 | 0x33FC_7AE9 | 0x46F6_34E3 | 0x7C8B_5B10,
            _,
        ] => photometric(object, evaluator)
            .inspect(|_| evaluator.note(simplified(object, "a shape; it shines from one point"))),
        _ => return renderer_lights::read(object, evaluator),
    };
    light.map(Some)
}

fn standard<'a>(
    object: Object<'a>,
    kind: LightKind,
    evaluator: &mut Evaluator<'a>,
) -> Result<Light, Damage> {
    const COLOR: u16 = 0;
    const MULTIPLIER: u16 = 1;
    const HOTSPOT: u16 = 4;
    const FALLOFF: u16 = 5;
    const FADE_END: u16 = 10;
    const OMNI_FADE_END: u16 = 7;
    const IS_ON: ChunkId = 0x2580;
    const CASTS_SHADOWS: ChunkId = 0x2570;
    const FADES_OUT: ChunkId = 0x2562;
    const DECAY: ChunkId = 0x25D0;

    let stored = |id| {
        object
            .chunk()
            .child(id)
            .map(|chunk| chunk.cursor().u16())
            .transpose()
    };
    let mut light = Light::new(kind);
    light.on = stored(IS_ON)? != Some(0);
    light.casts_shadows = stored(CASTS_SHADOWS)?.is_some_and(|on| on != 0);
    light.has_range = stored(FADES_OUT)?.is_some_and(|on| on != 0);
    light.decay = match stored(DECAY)? {
        Some(1) => Decay::Inverse,
        Some(2) => Decay::InverseSquare,
        _ => Decay::None,
    };
    let mut settings = Settings::of(object, 0, evaluator)?;
    light.color = settings.color(COLOR)?.unwrap_or(Point3::ONE);
    settings.drives(COLOR, "color")?;
    settings.copy(MULTIPLIER, 1.0, ("intensity", &mut light.intensity))?;
    if light.has_range {
        let end = if kind == LightKind::Point {
            OMNI_FADE_END
        } else {
            FADE_END
        };
        settings.copy(end, 1.0, ("range", &mut light.range))?;
    }
    if kind == LightKind::Spot {
        read_cone(&mut settings, [HOTSPOT, FALLOFF], &mut light)?;
    }
    Ok(light)
}

fn photometric<'a>(object: Object<'a>, evaluator: &mut Evaluator<'a>) -> Result<Light, Damage> {
    const DISTRIBUTION: u16 = 1;
    const IS_ON: u16 = 2;
    const FILTER: u16 = 5;
    const CANDELAS: u16 = 6;
    const KELVIN: u16 = 8;
    const USES_KELVIN: u16 = 10;
    const USES_DIMMER: u16 = 18;
    const DIMMER_PERCENT: u16 = 19;
    const CONE_SLOT: usize = 2;
    const BEAM_AND_FIELD: [u16; 2] = [0, 1];

    let mut light = Light::default();
    let mut settings = Settings::of(object, 0, evaluator)?;
    light.on = settings.switch(IS_ON)?.unwrap_or(true);
    light.color = settings.color(FILTER)?.unwrap_or(Point3::ONE);
    if settings.switch(USES_KELVIN)? == Some(true) {
        light.color *= kelvin::color(settings.required_float(KELVIN)?);
    } else {
        settings.drives(FILTER, "color")?;
    }
    let dimmer = match settings.switch(USES_DIMMER)? {
        Some(true) => settings.required_float(DIMMER_PERCENT)? / 100.0,
        _ => 1.0,
    };
    settings.copy(CANDELAS, dimmer, ("intensity", &mut light.intensity))?;
    match settings.integer(DISTRIBUTION)? {
        None | Some(0) => {}
        Some(1) => {
            light.kind = LightKind::Spot;
            read_cone(
                &mut Settings::of(object, CONE_SLOT, evaluator)?,
                BEAM_AND_FIELD,
                &mut light,
            )?;
        }
        // A diffuse light shines to one side.
        Some(2) => (light.kind, light.outer_cone) = (LightKind::Spot, FRAC_PI_2),
        Some(_) => evaluator.note(simplified(object, "a web file; it shines evenly all round")),
    }
    Ok(light)
}

fn read_cone(
    settings: &mut Settings<'_, '_>,
    [inner, outer]: [u16; 2],
    light: &mut Light,
) -> Result<(), Damage> {
    settings.copy(inner, TO_HALF_ANGLE, ("inner_cone", &mut light.inner_cone))?;
    settings.copy(outer, TO_HALF_ANGLE, ("outer_cone", &mut light.outer_cone))
}

fn simplified(object: Object<'_>, rest: &str) -> Warning {
    let class = object.class().name();
    Warning::lost(format!("has a {class} light with {rest}")).with_class(class)
}
