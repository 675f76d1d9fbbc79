//! The deformers that have a gizmo and a centre.

use maxkit_geometry::deform::TaperEffect;
use maxkit_math::Point3;
use maxkit_scene::modifiers::{Noise, Wave};
use maxkit_scene::{Bend, Skew, Spherify, Stretch, Taper, Twist, XForm};

use super::parameters::{DEGREE, PERCENT, invertible_gizmo};
use super::translation::{Translated, Translation};
use crate::fidelity::Fidelity;
use crate::storage::Damage;

const GIZMO_SLOT: usize = 0;
const CENTER_SLOT: usize = 1;
const PARAMETER_SLOT: usize = 2;

fn center(from: &mut Translation<'_, '_>) -> Point3 {
    let controller = from.modifier.slot(CENTER_SLOT);
    controller
        .and_then(|it| from.evaluator.triple(it))
        .unwrap_or_default()
}

/// Reads what these classes have in common: the gizmo, the centre, the axis in parameter 2, and
/// the limits in the three parameters from `$limits` on. `$own` reads the rest.
macro_rules! axial {
    ($from:ident, $class:ty, $limits:literal, |$it:ident, $settings:ident| $own:block) => {{
        let mut $it = <$class>::default();
        ($it.gizmo, $it.center) = (invertible_gizmo($from, GIZMO_SLOT)?, center($from));
        $from.drives(CENTER_SLOT, "center");
        let mut $settings = $from.settings(PARAMETER_SLOT)?;
        $it.axis = $settings.axis(2)?;
        $it.is_limited = $settings.is_on($limits)?;
        $it.lower_limit = $settings.amount($limits + 1, "lower_limit", 1.0)?;
        $it.upper_limit = $settings.amount($limits + 2, "upper_limit", 1.0)?;
        $own
        Ok($from.add($it).needing(Fidelity::Recut))
    }};
}

pub(super) fn read_bend(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    axial!(from, Bend, 3, |bend, settings| {
        bend.angle = settings.amount(0, "angle", DEGREE)?;
        bend.direction = settings.amount(1, "direction", DEGREE)?;
    })
}

pub(super) fn read_taper(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    use TaperEffect::{Both, First, Second};
    axial!(from, Taper, 5, |taper, settings| {
        taper.amount = settings.amount(0, "amount", 1.0)?;
        taper.curve = settings.amount(1, "curve", 1.0)?;
        taper.effect = settings.one_of(3, &[First, Second, Both])?;
        taper.is_symmetric = settings.is_on(4)?;
    })
}

pub(super) fn read_twist(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    axial!(from, Twist, 3, |twist, settings| {
        twist.angle = settings.amount(0, "angle", DEGREE)?;
        twist.bias = settings.amount(1, "bias", PERCENT)?;
    })
}

pub(super) fn read_skew(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    axial!(from, Skew, 3, |skew, settings| {
        skew.amount = settings.amount(0, "amount", 1.0)?;
        skew.direction = settings.amount(1, "direction", DEGREE)?;
    })
}

pub(super) fn read_stretch(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    axial!(from, Stretch, 3, |stretch, settings| {
        stretch.stretch = settings.amount(0, "stretch", 1.0)?;
        stretch.amplify = settings.amount(1, "amplify", 1.0)?;
    })
}

pub(super) fn read_noise(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    /// The phase is stored in ticks, of which so many make 1.
    const PHASE_TICKS: f32 = 800.0;
    let mut noise = Noise::default();
    (noise.gizmo, noise.center) = (invertible_gizmo(from, GIZMO_SLOT)?, center(from));
    from.drives(CENTER_SLOT, "center");
    let mut settings = from.settings(PARAMETER_SLOT)?;
    noise.seed = settings.integer(0)?.unwrap_or(0).cast_unsigned();
    noise.scale = settings.amount(1, "scale", 1.0)?.max(0.0);
    noise.is_fractal = settings.is_on(2)?;
    noise.roughness = settings.amount(3, "roughness", 1.0)?.clamp(0.0, 1.0);
    noise.iterations = settings.amount(4, "iterations", 1.0)?.clamp(1.0, 10.0);
    // The phase has keys even where it is not used.
    if settings.is_on(5)? {
        noise.frequency = settings.amount(6, "frequency", 1.0)?;
        noise.phase = settings.amount(7, "phase", 1.0 / PHASE_TICKS)?;
    }
    noise.strength = settings.color(8)?.unwrap_or_default();
    settings.drives(8, "strength")?;
    Ok(from.add(noise).needing(Fidelity::Recut))
}

pub(super) fn read_wave<const IS_ROUND: bool>(
    from: &mut Translation<'_, '_>,
) -> Result<Translated, Damage> {
    let mut wave = Wave::default();
    (wave.gizmo, wave.center) = (invertible_gizmo(from, GIZMO_SLOT)?, center(from));
    from.drives(CENTER_SLOT, "center");
    let mut settings = from.settings(PARAMETER_SLOT)?;
    wave.is_round = IS_ROUND;
    wave.amplitude_1 = settings.amount(0, "amplitude_1", 1.0)?;
    wave.amplitude_2 = settings.amount(1, "amplitude_2", 1.0)?;
    wave.wavelength = settings.amount(2, "wavelength", 1.0)?;
    wave.phase = settings.amount(3, "phase", 1.0)?;
    wave.decay = settings.amount(4, "decay", 1.0)?.max(0.0);
    Ok(from.add(wave).needing(Fidelity::Recut))
}

/// It has no gizmo, and its parameters in the first slot.
pub(super) fn read_spherify(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut spherify = Spherify::default();
    spherify.amount = from.settings(0)?.amount(0, "amount", PERCENT)?;
    from.context
        .matrix
        .inverse()
        .ok_or_else(|| Damage::new("its context is singular"))?;
    Ok(from.add(spherify).needing(Fidelity::Recut))
}

pub(super) fn read_xform(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    from.context
        .matrix
        .inverse()
        .ok_or_else(|| Damage::new("its context is singular"))?;
    let center = center(from);
    let mut xform = XForm::new(from.transform(GIZMO_SLOT).pre_translate(center));
    if center == Point3::ZERO {
        from.drives(GIZMO_SLOT, "matrix");
    }
    // Only recent releases have the block, whose one switch keeps a mirrored mesh facing outward.
    let has_block = from.modifier.slot(PARAMETER_SLOT).is_some();
    let turns_faces =
        xform.matrix.parity() && has_block && from.settings(PARAMETER_SLOT)?.is_on(0)?;
    xform.deforms = !turns_faces;
    Ok(from.add(xform))
}
