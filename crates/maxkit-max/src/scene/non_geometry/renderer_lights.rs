//! The lights of V-Ray and Arnold.

use std::f32::consts::{FRAC_PI_2, PI};

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_scene::{Light, LightKind};

use crate::contents::{Object, ParameterId};
use crate::controllers::{Evaluator, Settings};
use crate::storage::Damage;

const VRAY_LIGHT: [u32; 2] = [0x3C55_75A1, 0x5FD6_02DF];
const VRAY_SUN: [u32; 2] = [0x732C_0383, 0x7D99_3776];
const ARNOLD_LIGHT: [u32; 2] = [0x6705_F00D, 0xCA13_1D05];
const IS_ON: ParameterId = 0;

/// What the light comes from.
#[derive(Clone, Copy, PartialEq)]
enum Emitter {
    Point,
    Sun,
    /// A rectangle or a disc, which shines to one side.
    Flat,
    /// A body that shines all round.
    Solid,
}

/// `None` for another class, and for a dome, which surrounds the scene.
pub(super) fn read<'a>(
    object: Object<'a>,
    evaluator: &mut Evaluator<'a>,
) -> Result<Option<Light>, Damage> {
    let read = match object.key().id {
        VRAY_LIGHT => vray_light,
        VRAY_SUN => vray_sun,
        ARNOLD_LIGHT => arnold_light,
        _ => return Ok(None),
    };
    let (mut light, mut settings) = (Light::default(), Settings::of(object, 0, evaluator)?);
    let Some(emitter) = read(&mut settings, &mut light)? else {
        return Ok(None);
    };
    light.on = settings.switch(IS_ON)?.unwrap_or(true);
    match emitter {
        Emitter::Point | Emitter::Solid => {}
        Emitter::Sun => light.kind = LightKind::Directional,
        Emitter::Flat => (light.kind, light.outer_cone) = (LightKind::Spot, FRAC_PI_2),
    }
    if matches!(emitter, Emitter::Flat | Emitter::Solid) {
        let class = object.class().name();
        let text = format!("has a {class} light with a shape; it shines from one point");
        evaluator.note(Warning::lost(text).with_class(class));
    }
    Ok(Some(light))
}

type Found = Result<Option<Emitter>, Damage>;

fn vray_light(settings: &mut Settings<'_, '_>, light: &mut Light) -> Found {
    const SHAPE: ParameterId = 1;
    const COLOR: ParameterId = 7;
    const STRENGTH: ParameterId = 8;
    const UNIT: ParameterId = 12;
    const LUMENS: i32 = 1;
    let emitter = match settings.integer(SHAPE)? {
        Some(0 | 4) => Emitter::Flat,
        Some(2 | 3) => Emitter::Solid,
        _ => return Ok(None),
    };
    // A matt surface that gives off one lumen has 1 / pi candelas along its normal.
    let to_candelas = match (settings.integer(UNIT)?, emitter) {
        (Some(LUMENS), Emitter::Flat) => 1.0 / PI,
        (Some(LUMENS), _) => 0.25 / PI,
        _ => 1.0,
    };
    read_color(settings, COLOR, light)?;
    settings.copy(STRENGTH, to_candelas, ("intensity", &mut light.intensity))?;
    Ok(Some(emitter))
}

fn vray_sun(settings: &mut Settings<'_, '_>, light: &mut Light) -> Found {
    const STRENGTH: ParameterId = 2;
    settings.copy(STRENGTH, 1.0, ("intensity", &mut light.intensity))?;
    Ok(Some(Emitter::Sun))
}

fn arnold_light(settings: &mut Settings<'_, '_>, light: &mut Light) -> Found {
    const COLOR: ParameterId = 4;
    const STRENGTH: ParameterId = 10;
    const EXPOSURE: ParameterId = 11;
    const SHAPE: ParameterId = 18;
    let emitter = match settings.integer(SHAPE)? {
        Some(0) => Emitter::Point,
        Some(1) => Emitter::Sun,
        // The cone of a spot is not known.
        Some(2..=4) => Emitter::Flat,
        Some(5 | 7 | 8) => Emitter::Solid,
        _ => return Ok(None),
    };
    let gain = libm::exp2f(settings.float(EXPOSURE)?.unwrap_or(0.0));
    read_color(settings, COLOR, light)?;
    settings.copy(STRENGTH, gain, ("intensity", &mut light.intensity))?;
    match light.intensity.is_finite() {
        true => Ok(Some(emitter)),
        false => Err(Damage::new("its exposure is too large")),
    }
}

fn read_color(
    settings: &mut Settings<'_, '_>,
    id: ParameterId,
    light: &mut Light,
) -> Result<(), Damage> {
    light.color = settings.color(id)?.unwrap_or(Point3::ONE);
    settings.drives(id, "color")
}
