//! The Chamfer modifier.

use maxkit_io::WarningKind;
use maxkit_scene::modifiers::Chamfer;

use super::parameters::DEGREE;
use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

const AMOUNT: ParameterId = 0;
const SEGMENTS: ParameterId = 1;
const IS_OPEN: ParameterId = 3;
/// A switch and an angle in degrees.
const LEAST_ANGLE: [ParameterId; 2] = [15, 16];
const GREATEST_ANGLE: [ParameterId; 2] = [17, 18];
const DEPTH: ParameterId = 26;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut it = Chamfer::default();
    let mut settings = from.settings(0)?;
    if settings.float(DEPTH)?.is_none() {
        return Err(Damage::new("it is from before 3ds Max 2020"));
    }
    it.amount = settings.amount(AMOUNT, "amount", 1.0)?;
    it.segments = settings.count(SEGMENTS)?.saturating_add(1);
    it.depth = settings.amount(DEPTH, "depth", 1.0)?;
    it.is_open = settings.is_on(IS_OPEN)?;
    it.least_angle = 0.0;
    if settings.is_on(LEAST_ANGLE[0])? {
        it.least_angle = settings.amount(LEAST_ANGLE[1], "least_angle", DEGREE)?;
    }
    if settings.is_on(GREATEST_ANGLE[0])? {
        it.greatest_angle = settings.amount(GREATEST_ANGLE[1], "greatest_angle", DEGREE)?;
    }
    from.warn(
        WarningKind::Note,
        ", whose result has the shape but not always the faces of 3ds Max",
    );
    let mut translated = from
        .add(it)
        .numbered(Numbering::Unknown)
        .approximate(Fidelity::Similar)
        .needing(Fidelity::Recut);
    translated.is_replay = true;
    Ok(translated)
}
