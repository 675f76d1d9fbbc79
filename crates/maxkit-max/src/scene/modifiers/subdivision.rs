//! TurboSmooth, MeshSmooth, OpenSubdiv, and the subdivision that an Editable Poly has built in.

use maxkit_io::WarningKind;
use maxkit_mesh::MeshKind;
use maxkit_scene::{Modifier, Subdivide};

use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::fidelity::Fidelity;
use crate::scene::stack_state::Numbering;
use crate::storage::{Chunk, ChunkId, Damage};

/// Where a class keeps its settings.
struct Layout {
    iterations: ParameterId,
    /// Smoothing the result, and separating materials and smoothing groups.
    switches: Option<[ParameterId; 3]>,
    /// Below 1, flat parts are left coarse.
    smoothness: Option<ParameterId>,
    output: MeshKind,
}

pub(super) fn read_turbo_smooth(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let layout = Layout {
        iterations: 0,
        switches: Some([4, 5, 6]),
        smoothness: None,
        output: MeshKind::Triangles,
    };
    read(from, &layout, None)
}

pub(super) fn read_mesh_smooth(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    const METHOD: ParameterId = 9;
    const CATMULL_CLARK: i32 = 2;
    let layout = Layout {
        iterations: 4,
        switches: Some([5, 6, 7]),
        smoothness: Some(2),
        output: MeshKind::Polygons,
    };
    let mut settings = from.settings(0)?;
    let (method, iterations) = (
        settings.integer(METHOD)?,
        settings.count(layout.iterations)?,
    );
    if from.context.local.is_some_and(has_own_edits) {
        let rest = "with edits of its own, such as moved points and creases; they are left out";
        from.warn(WarningKind::Geometry, rest);
    }
    if method != Some(CATMULL_CLARK) && iterations > 0 {
        from.warn(
            WarningKind::Geometry,
            "whose method is not evaluated; NURMS is used",
        );
        return Ok(read(from, &layout, None)?.numbered(Numbering::Unknown));
    }
    read(from, &layout, None)
}

/// MeshSmooth has four tables of edits. Each is a number of levels, and for each level a count of
/// entries and then those.
fn has_own_edits(local: Chunk<'_>) -> bool {
    const TABLES: [ChunkId; 4] = [0x0530, 0x0540, 0x0550, 0x0560];
    let mut tables = local.children().filter(|it| TABLES.contains(&it.id));
    tables.any(|table| table.payload.iter().skip(4).any(|&byte| byte != 0))
}

pub(super) fn read_open_subdiv(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let layout = Layout {
        iterations: 0,
        switches: None,
        smoothness: None,
        output: MeshKind::Polygons,
    };
    Ok(read(from, &layout, None)?.numbered(Numbering::Unknown))
}

pub(super) fn read_editable_poly(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let layout = Layout {
        iterations: 25,
        switches: Some([52, 32, 31]),
        smoothness: Some(26),
        output: MeshKind::Polygons,
    };
    read(from, &layout, Some("NURMS Subdivision"))
}

/// `name` is shown in place of that of the file's class.
fn read(
    from: &mut Translation<'_, '_>,
    layout: &Layout,
    name: Option<&str>,
) -> Result<Translated, Damage> {
    let mut settings = from.settings(0)?;
    let wanted = settings.count(layout.iterations)?;
    let mut it = Subdivide::new(0);
    it.output = layout.output;
    if let Some([smooths, by_material, by_smoothing]) = layout.switches {
        it.smooths_result = settings.switch(smooths)?.unwrap_or(true);
        it.separates_materials = settings.is_on(by_material)?;
        it.separates_smoothing_groups = settings.is_on(by_smoothing)?;
    }
    let smoothness = layout.smoothness.map(|id| settings.float(id)).transpose()?;
    let is_adaptive = wanted > 0
        && smoothness
            .flatten()
            .is_some_and(|smoothness| smoothness < 1.0);
    if is_adaptive {
        from.warn(
            WarningKind::Geometry,
            "whose smoothness is below 1; every face is subdivided",
        );
    }
    it.class_name = Some(name.unwrap_or(from.modifier.class().name()).to_owned());

    let fits = |iterations: &u32| {
        Subdivide::new(*iterations).faces_made_of(from.input.faces.max(1)) <= from.face_allowance
    };
    it.iterations = (1..=wanted).take_while(fits).last().unwrap_or(0);
    let is_reduced = it.iterations < wanted;
    if is_reduced {
        let rest = format!(
            "whose {wanted} iterations would pass the limit of generated faces; it gets {}",
            it.iterations
        );
        from.warn(WarningKind::Geometry, &rest);
    }
    let numbering = match it.iterations {
        _ if is_reduced || is_adaptive => Numbering::Unknown,
        0 => Numbering::Kept,
        1 if from.input.numbering < Numbering::EdgesUnknown => Numbering::EdgesUnknown,
        // The points of the edges are numbered as the edges were.
        _ => Numbering::Unknown,
    };
    let needs = match it.iterations {
        0 => Fidelity::Remeshed,
        _ => Fidelity::Similar,
    };
    Ok(from.add(it).numbered(numbering).needing(needs))
}
