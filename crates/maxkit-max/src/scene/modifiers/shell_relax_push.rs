//! Shell, Normal, Cap Holes, Relax and Push, which have no gizmo.

use maxkit_io::WarningKind;
use maxkit_mesh::{MaterialId, SmoothingGroups};
use maxkit_scene::{CapHoles, Modifier, NormalModifier, Push, Relax, Shell};

use super::parameters::DEGREE;
use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

const INNER_AMOUNT: ParameterId = 0;
const OUTER_AMOUNT: ParameterId = 1;
/// Each of these four is a switch, and the next parameter has its value.
const RIM_MATERIAL: ParameterId = 2;
const RIM_SMOOTHING: ParameterId = 4;
const INNER_MATERIAL: ParameterId = 8;
const OUTER_MATERIAL: ParameterId = 17;
const RIM_MAPPING: ParameterId = 6;
const SEGMENTS: ParameterId = 12;
const STRAIGHTENS_CORNERS: ParameterId = 13;
const SMOOTHS_BY_ANGLE: ParameterId = 14;
const SMOOTHING_ANGLE: ParameterId = 15;
const IS_BEVELLED: ParameterId = 19;

/// The number that a switch and the parameter after it choose, counted from 0.
fn overriding(settings: &mut Settings<'_, '_>, switch: ParameterId) -> Result<Option<u32>, Damage> {
    match settings.is_on(switch)? {
        true => Ok(settings.count(switch + 1)?.checked_sub(1)),
        false => Ok(None),
    }
}

pub(super) fn read_shell(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut settings = from.settings(0)?;
    let mut shell = Shell::default();
    shell.inner_amount = settings.amount(INNER_AMOUNT, "inner_amount", 1.0)?;
    shell.outer_amount = settings.amount(OUTER_AMOUNT, "outer_amount", 1.0)?;
    shell.segments = settings
        .integer(SEGMENTS)?
        .unwrap_or(1)
        .max(1)
        .unsigned_abs();
    shell.straightens_corners = settings.is_on(STRAIGHTENS_CORNERS)?;
    shell.smoothing_angle = settings.amount(SMOOTHING_ANGLE, "smoothing_angle", DEGREE)?;
    if !settings.is_on(SMOOTHS_BY_ANGLE)? {
        let group =
            overriding(&mut settings, RIM_SMOOTHING)?.and_then(|group| 1_u32.checked_shl(group));
        shell.rim_smoothing = Some(SmoothingGroups::from_bits(group.unwrap_or(0)));
    }
    shell.rim_material = overriding(&mut settings, RIM_MATERIAL)?.map(MaterialId);
    shell.inner_material = overriding(&mut settings, INNER_MATERIAL)?.map(MaterialId);
    shell.outer_material = overriding(&mut settings, OUTER_MATERIAL)?.map(MaterialId);
    let (is_bevelled, maps_rim) = (settings.is_on(IS_BEVELLED)?, settings.is_on(RIM_MAPPING)?);

    if is_bevelled {
        from.warn(
            WarningKind::Geometry,
            "whose bevel is not evaluated; its rim is straight",
        );
    }
    if maps_rim {
        from.warn(
            WarningKind::Lost,
            "whose edge mapping is not evaluated; the rim repeats the edge's coordinates",
        );
    }
    if shell.segments > 1 && shell.faces_made_of(from.input.faces.max(1)) > from.face_allowance {
        let rest = format!(
            "whose {} segments could pass the limit of generated faces; it gets 1",
            shell.segments
        );
        from.warn(WarningKind::Geometry, &rest);
        shell.segments = 1;
    }
    // The vertices of the two walls are in the order of 3ds Max, but the faces of the rim are not.
    Ok(from.add(shell).numbered(Numbering::Unknown))
}

pub(super) fn read_normal(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut settings = from.settings(0)?;
    let mut normal = NormalModifier::default();
    (normal.unifies, normal.flips) = (settings.is_on(0)?, settings.is_on(1)?);
    if normal.unifies {
        from.warn(
            WarningKind::Note,
            "that unifies faces; an open surface may face the other way in 3ds Max",
        );
    }
    Ok(from.add(normal).numbered(Numbering::AsMax))
}

pub(super) fn read_cap_holes(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut cap = CapHoles::default();
    cap.triangulates = from.settings(0)?.is_on(2)?;
    Ok(from.add(cap).numbered(Numbering::Unknown))
}

pub(super) fn read_relax(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    /// So many iterations cost about as much as making each face once.
    const ITERATIONS_PER_FACE: u64 = 8;
    let mut settings = from.settings(0)?;
    let mut relax = Relax::default();
    relax.amount = settings.amount(0, "amount", 1.0)?;
    relax.iterations = settings.count(1)?;
    (relax.keeps_borders, relax.keeps_outer_corners) = (settings.is_on(2)?, settings.is_on(3)?);
    let most = from.face_allowance.saturating_mul(ITERATIONS_PER_FACE) / from.input.faces.max(1);
    if u64::from(relax.iterations) > most {
        let rest = format!(
            "whose {} iterations would take too long; it gets {most}",
            relax.iterations
        );
        from.warn(WarningKind::Geometry, &rest);
        relax.iterations = most as u32;
    }
    Ok(from.add(relax).needing(Fidelity::Similar))
}

pub(super) fn read_push(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut push = Push::default();
    push.distance = from.settings(0)?.amount(0, "distance", 1.0)?;
    Ok(from.add(push))
}
