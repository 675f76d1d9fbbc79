//! Symmetry, Mirror and Slice.

use maxkit_geometry::reshape::{MirrorAxes, SliceKind};
use maxkit_math::Axis;
use maxkit_scene::{Mirror, Slice, Symmetry};

use super::parameters::invertible_gizmo;
use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

const AXIS: ParameterId = 0;
const SLICES: ParameterId = 1;
const WELDS: ParameterId = 2;
const WELD_DISTANCE: ParameterId = 3;
const FLIP: ParameterId = 4;
/// From 3ds Max 2022 on, the block has these in place of one axis and its flip.
const IS_RADIAL: ParameterId = 5;
const AXES: [ParameterId; 3] = [6, 7, 8];
const FLIPS: [ParameterId; 3] = [9, 10, 11];

pub(super) fn read_symmetry(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut it = Symmetry::default();
    it.gizmo = invertible_gizmo(from, 1)?;
    let mut settings = from.settings(0)?;
    (it.slices, it.welds) = (settings.is_on(SLICES)?, settings.is_on(WELDS)?);
    it.weld_distance = settings.amount(WELD_DISTANCE, "weld_distance", 1.0)?;
    if settings.is_on(IS_RADIAL)? {
        return Err(Damage::new("it is radial"));
    }
    if settings.switch(FLIPS[2])?.is_some() {
        let ([x, y, z], [u, v, w]) = (
            AXES.map(|id| settings.is_on(id)),
            FLIPS.map(|id| settings.is_on(id)),
        );
        [it.x, it.y, it.z, it.flips_x, it.flips_y, it.flips_z] = [x?, y?, z?, u?, v?, w?];
    } else {
        let (axis, flips) = (settings.axis(AXIS)?, settings.is_on(FLIP)?);
        [it.x, it.y, it.z] = [Axis::X, Axis::Y, Axis::Z].map(|each| each == axis);
        [it.flips_x, it.flips_y, it.flips_z] = [it.x, it.y, it.z].map(|is_on| is_on && flips);
    }
    let numbering = if it.x || it.y || it.z {
        Numbering::Unknown
    } else {
        Numbering::Kept
    };
    Ok(from.add(it).numbered(numbering))
}

pub(super) fn read_mirror(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    use MirrorAxes::{X, Xy, Y, Yz, Z, Zx};
    let mut mirror = Mirror::default();
    mirror.gizmo = invertible_gizmo(from, 0)?;
    let mut settings = from.settings(1)?;
    mirror.axes = settings.one_of(0, &[X, Y, Z, Xy, Yz, Zx])?;
    mirror.copies = settings.is_on(1)?;
    mirror.offset = settings.amount(2, "offset", 1.0)?;
    let numbering = if mirror.copies {
        Numbering::EdgesUnknown
    } else {
        Numbering::Kept
    };
    Ok(from.add(mirror).numbered(numbering))
}

pub(super) fn read_slice(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    use SliceKind::{Refine, RemoveBottom, RemoveTop, Split};
    let mut slice = Slice::default();
    slice.gizmo = invertible_gizmo(from, 1)?;
    slice.kind = from
        .settings(0)?
        .one_of(0, &[Refine, Split, RemoveTop, RemoveBottom])?;
    Ok(from.add(slice).numbered(Numbering::Unknown))
}
