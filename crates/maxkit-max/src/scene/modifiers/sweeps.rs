//! Extrude, Lathe and Bevel.

use maxkit_geometry::shapes::MaterialIds;
use maxkit_io::WarningKind;
use maxkit_scene::{Bevel, Extrude, Lathe};

use super::translation::{Translated, Translation};
use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::fidelity::Fidelity;
use crate::scene::objects::fields::read;
use crate::scene::real_world::has_real_world_size;
use crate::scene::stack_state::Numbering;
use crate::storage::Damage;

const MESH_OUTPUT: i32 = 1;

/// Adds a sweep with the mapping and the faces that are wanted.
macro_rules! add {
    ($from:ident, $class:ident, $differences:expr) => {{
        $class.real_world_map_size = has_real_world_size($from.modifier);
        $class.faces = $from.form;
        let (numbering, fidelity) = warn_of($from, $differences)?;
        Ok($from.add($class).numbered(numbering).approximate(fidelity))
    }};
}

/// The settings with which 3ds Max makes another mesh than ours.
#[derive(Default)]
struct Differences {
    has_grid_caps: bool,
    is_no_mesh: bool,
    has_curved_sides: bool,
    keeps_lines_apart: bool,
}

pub(super) fn read_extrude(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let (mut block, mut extrude) = (from.settings(0)?, Extrude::default());
    read!(block => extrude;
        0: size amount, 1: count segments, 2: switch cap_start, 3: switch cap_end,
        6: switch generate_mapping, 9: switch_on smooth);
    extrude.material_ids = material_ids(&mut block, [7, 8])?;
    let differences = Differences {
        has_grid_caps: (extrude.cap_start || extrude.cap_end) && is_on(&mut block, 4)?,
        is_no_mesh: block
            .integer(5)?
            .is_some_and(|output| output != MESH_OUTPUT),
        ..Differences::default()
    };
    add!(from, extrude, differences)
}

pub(super) fn read_lathe(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let mut lathe = Lathe::default();
    lathe.axis = from.transform(0);
    if lathe.axis.inverse().is_none() {
        return Err(Damage::new("its axis is scaled to nothing"));
    }
    let mut block = from.settings(1)?;
    read!(block => lathe;
        0: degrees angle, 1: count segments, 2: switch cap_start, 3: switch cap_end,
        5: switch weld_core, 7: switch generate_mapping, 8: switch flip, 11: switch_on smooth);
    lathe.material_ids = material_ids(&mut block, [9, 10])?;
    let has_caps = (lathe.cap_start || lathe.cap_end) && lathe.angle < 360.0_f32.to_radians();
    let differences = Differences {
        has_grid_caps: has_caps && is_on(&mut block, 4)?,
        is_no_mesh: block
            .integer(6)?
            .is_some_and(|output| output != MESH_OUTPUT),
        ..Differences::default()
    };
    add!(from, lathe, differences)
}

pub(super) fn read_bevel(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let (mut block, mut bevel) = (from.settings(0)?, Bevel::default());
    read!(block => bevel;
        0: switch cap_start, 1: switch cap_end, 4: count segments, 5: switch smooth_across_levels,
        6: switch generate_mapping, 9: size start_outline, 10: size height_1, 11: size outline_1,
        12: switch use_level_2, 13: size height_2, 14: size outline_2,
        15: switch use_level_3, 16: size height_3, 17: size outline_3);
    let differences = Differences {
        has_grid_caps: (bevel.cap_start || bevel.cap_end) && is_on(&mut block, 2)?,
        has_curved_sides: bevel.segments > 1 && is_on(&mut block, 3)?,
        keeps_lines_apart: is_on(&mut block, 7)?,
        ..Differences::default()
    };
    add!(from, bevel, differences)
}

fn is_on(block: &mut Settings<'_, '_>, id: ParameterId) -> Result<bool, Damage> {
    Ok(block.switch(id)? == Some(true))
}

fn material_ids(
    block: &mut Settings<'_, '_>,
    [are_generated, come_from_shape]: [ParameterId; 2],
) -> Result<MaterialIds, Damage> {
    let are_generated = block.switch(are_generated)?.unwrap_or(true);
    Ok(match (are_generated, is_on(block, come_from_shape)?) {
        (false, _) => MaterialIds::Same,
        (true, false) => MaterialIds::ByPart,
        (true, true) => MaterialIds::FromShape,
    })
}

fn warn_of(
    from: &mut Translation<'_, '_>,
    differences: Differences,
) -> Result<(Numbering, Fidelity), Damage> {
    use WarningKind::{Geometry, Lost};
    if !from.input.is_shape {
        return Err(Damage::new("what is below it is no shape"));
    }
    let (mut numbering, mut fidelity) = (Numbering::AsMax, Fidelity::Exact);
    for (applies, kind, rest) in [
        (
            differences.has_grid_caps,
            Lost,
            "whose grid caps are not evaluated; plain caps are used",
        ),
        (
            differences.is_no_mesh,
            Lost,
            "whose output is not a mesh; a mesh is made of it",
        ),
        (
            differences.has_curved_sides,
            Geometry,
            "whose curved sides are not evaluated; they are straight",
        ),
        (
            differences.keeps_lines_apart,
            Geometry,
            "that keeps lines from crossing; here they may cross",
        ),
    ] {
        if applies {
            from.warn(kind, rest);
            (numbering, fidelity) = (Numbering::Unknown, Fidelity::Remeshed);
        }
    }
    Ok((numbering, fidelity))
}
