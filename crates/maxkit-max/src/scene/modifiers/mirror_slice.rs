//! Symmetry, Mirror and Slice.

use maxkit_geometry::reshape::{MirrorAxes, SliceKind};
use maxkit_io::WarningKind;
use maxkit_math::Axis;
use maxkit_mesh::Face;
use maxkit_scene::{Mirror, Slice, Symmetry};

use super::parameters::invertible_gizmo;
use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

const AXIS: ParameterId = 0;
const SLICES: ParameterId = 1;
const WELDS: ParameterId = 2;
const WELD_DISTANCE: ParameterId = 3;
const FLIP: ParameterId = 4;
/// From 3ds Max 2022 on, the weld keeps to this distance unless the block has its own.
const SEAM_TOLERANCE: (ParameterId, f32) = (18, 0.01);
/// Edges at the seam collapse below this part of it.
const CLEANED_PART: f32 = 0.7;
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
        let tolerance = match settings.float(SEAM_TOLERANCE.0)? {
            Some(own) => own,
            None => {
                it.weld_distance = it.weld_distance.min(SEAM_TOLERANCE.1);
                SEAM_TOLERANCE.1
            }
        };
        it.cleanup_distance = CLEANED_PART * tolerance;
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
    let fidelity = match has_crowded_seam(&it, from) {
        true => Fidelity::Similar,
        false => Fidelity::Exact,
    };
    if fidelity != Fidelity::Exact {
        let rest =
            "whose seam has vertices closer than its threshold; 3ds Max may weld a few others";
        from.warn(WarningKind::Note, rest);
    }
    Ok(from.add(it).numbered(numbering).approximate(fidelity))
}

/// Whether a face meets a mirror at two places within the weld's distance of each other.
fn has_crowded_seam(it: &Symmetry, from: &mut Translation<'_, '_>) -> bool {
    let into_gizmo = it.gizmo.inverse().map(|back| from.context.matrix * back);
    let Some((into_gizmo, mesh)) = into_gizmo
        .filter(|_| it.welds)
        .and_then(|it| Some((it, from.input_mesh()?)))
    else {
        return false;
    };
    let points = Vec::from_iter(mesh.positions().iter().map(|&point| point * into_gizmo));
    let is_crowded = |face: Face<'_>, axis: usize| {
        let (vertices, mut last) = (face.vertices(), None);
        for at in 0..=vertices.len() {
            let [a, b] = [at, at + 1].map(|at| points[vertices[at % vertices.len()] as usize]);
            let place = match () {
                _ if 2.0 * a[axis].abs() <= it.weld_distance => a,
                _ if a[axis] * b[axis] < 0.0 && 2.0 * b[axis].abs() > it.weld_distance => {
                    a.lerp(b, a[axis] / (a[axis] - b[axis]))
                }
                _ => continue,
            };
            let before = last.replace((at % vertices.len(), place));
            if before.is_some_and(|(other, there)| {
                other != at % vertices.len() && place.distance(there) <= it.weld_distance
            }) {
                return true;
            }
        }
        false
    };
    let mut axes = (0..3).filter(|&axis| [it.x, it.y, it.z][axis]);
    axes.any(|axis| mesh.faces().any(|face| is_crowded(face, axis)))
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
