//! The FFD modifiers.

use maxkit_math::Point3;
use maxkit_scene::Ffd;

use super::parameters::invertible_gizmo;
use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::fidelity::Fidelity;
use crate::storage::{ChunkId, Damage};

const GIZMO_SLOT: usize = 0;
const PARAMETER_SLOT: usize = 1;

const POINTS: ChunkId = 0x0200;
/// Marks the files in which a slot for all the points comes before those of each.
const HAS_MASTER_SLOT: ChunkId = 0x2000;
const CUBE_OFFSETS: ChunkId = 0x0400;
const BOX_COUNTS: ChunkId = 0x0300;
const BOX_OFFSETS: ChunkId = 0x0500;

const MOVES_OUTSIDE: ParameterId = 2;
const FALLOFF: ParameterId = 3;
const TENSION: ParameterId = 4;
const CONTINUITY: ParameterId = 5;
/// The stored tension and continuity that give a Catmull-Rom spline.
const NEUTRAL: f32 = 25.0;

/// FFD 2x2x2, 3x3x3 and 4x4x4, which store their points with Z running fastest.
pub(super) fn read_cube<const N: usize>(
    from: &mut Translation<'_, '_>,
) -> Result<Translated, Damage> {
    let mut lattice = lattice(from, [N as u32; 3], CUBE_OFFSETS)?;
    let stored = |at: usize| lattice.points[(at % N * N + at / N % N) * N + at / (N * N)];
    lattice.points = (0..N * N * N).map(stored).collect();
    Ok(from.add(lattice).needing(Fidelity::Recut))
}

pub(super) fn read_box(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut counts = from.modifier.chunk().field(BOX_COUNTS)?;
    let mut lattice = lattice(
        from,
        [counts.u32()?, counts.u32()?, counts.u32()?],
        BOX_OFFSETS,
    )?;
    let mut settings = from.settings(PARAMETER_SLOT)?;
    lattice.interpolates = true;
    lattice.falloff = settings.amount(FALLOFF, "falloff", 1.0)?;
    lattice.tension = settings.float(TENSION)?.unwrap_or(NEUTRAL) / NEUTRAL - 1.0;
    lattice.continuity = settings.float(CONTINUITY)?.unwrap_or(NEUTRAL) / NEUTRAL - 1.0;
    Ok(from.add(lattice).needing(Fidelity::Recut))
}

/// A lattice with its points in the stored order.
fn lattice(
    from: &mut Translation<'_, '_>,
    counts: [u32; 3],
    offsets: ChunkId,
) -> Result<Ffd, Damage> {
    let (modifier, chunk) = (from.modifier, from.modifier.chunk());
    let (mut points, mut offsets) = (chunk.field(POINTS)?, chunk.field(offsets).ok());
    let count = counts
        .iter()
        .fold(1, |all: usize, &count| all.saturating_mul(count as usize));
    if count > points.rest().len() / size_of::<Point3>() {
        return Err(Damage::new("its lattice has too few points"));
    }
    from.evaluator.budget.owe(count);
    let mut lattice = Ffd::new(counts).map_err(Damage::new)?;
    let first_slot = 2 + usize::from(chunk.child(HAS_MASTER_SLOT).is_some());
    for (slot, point) in (first_slot..).zip(&mut lattice.points) {
        let stored = Point3::from(points.floats()?);
        let offset = offsets.as_mut().map(|it| it.floats()).transpose()?;
        let driven = modifier.slot(slot).and_then(|it| from.evaluator.triple(it));
        *point = driven.unwrap_or(stored) - Point3::from(offset.unwrap_or_default());
    }
    lattice.gizmo = invertible_gizmo(from, GIZMO_SLOT)?;
    lattice.moves_outside = from.settings(PARAMETER_SLOT)?.is_on(MOVES_OUTSIDE)?;
    Ok(lattice)
}
