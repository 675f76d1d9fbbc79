//! Modifiers that stay in the stack by name only.

use maxkit_io::WarningKind;
use maxkit_scene::PlaceholderModifier;

use super::translation::{Translated, Translation};
use crate::contents::{Parameter, ParameterId};
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

/// Modifiers that only attach data, and whose ids no file at hand has shown.
const DATA_NAMES: [&str; 2] = ["Attribute Holder", "Projection"];
/// Modifiers that add detail only while a picture is rendered.
const RENDERER_NAMES: [&str; 4] = [
    "Hair and Fur",
    "VRayDisplacementMod",
    "CoronaDisplacementMod",
    "Disp Approx",
];

pub(super) fn unknown(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let class = from.modifier.class().name();
    if DATA_NAMES.contains(&class) {
        return only_data(from);
    }
    if RENDERER_NAMES.contains(&class) {
        let rest = ", whose detail exists only in renders; it is left out";
        return Ok(placeholder(from, WarningKind::Lost, rest));
    }
    Ok(placeholder(from, WarningKind::Geometry, &left_out(None)).numbered(Numbering::Unknown))
}

/// For a modifier that aims at the same surface with other faces, by a method that is not published.
pub(super) fn only_remeshing(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let rest = ", which is not evaluated; the surface keeps the faces from below it";
    let translated = placeholder(from, WarningKind::Lost, rest).numbered(Numbering::Unknown);
    Ok(translated.approximate(Fidelity::Remeshed))
}

/// Without strength it moves nothing.
pub(super) fn read_displace(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    const STRENGTH: ParameterId = 7;
    let strength = from
        .settings(1)
        .and_then(|it| it.parameters().get(STRENGTH));
    match strength {
        Ok(Some(Parameter::Float(0.0))) => only_data(from),
        _ => only_moving(from),
    }
}

/// Without tension, the new vertices stay in the old faces.
pub(super) fn read_tessellate(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    const TENSION: ParameterId = 1;
    match from.settings(0)?.float(TENSION)? {
        Some(0.0) => only_remeshing(from),
        _ => unknown(from),
    }
}

/// For a modifier that moves vertices, so that edits above it still find them by number.
pub(super) fn only_moving(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    Ok(placeholder(from, WarningKind::Geometry, &left_out(None)))
}

/// Spline IK Control ties a spline's knots to helpers. On a bare guide for bones, no face moves.
pub(super) fn read_spline_ik(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let is_set = from.scene.set_object(from.node, from.stack).is_ok();
    if from.input.is_shape && is_set && matches!(from.scene.mesh(from.node), Ok(None)) {
        let rest = ", which is not evaluated; the spline does not follow its helpers";
        return Ok(placeholder(from, WarningKind::Lost, rest));
    }
    only_moving(from)
}

pub(super) fn only_data(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    Ok(placeholder(
        from,
        WarningKind::Note,
        ", which changes no geometry",
    ))
}

pub(super) fn placeholder(
    from: &mut Translation<'_, '_>,
    kind: WarningKind,
    rest: &str,
) -> Translated {
    from.warn(kind, rest);
    from.add(PlaceholderModifier::new(from.modifier.class().name()))
}

pub(super) fn left_out(cause: Option<&Damage>) -> String {
    let cause = cause.map(|it| format!(" ({it})")).unwrap_or_default();
    format!(", which is not evaluated{cause}; the object is used without it")
}
