//! The block that gives a shape a thickness.

use maxkit_geometry::Mapping;
use maxkit_geometry::shapes::{Section, Thickness};

use super::base::Base;
use super::fields::{Field, count, number, radius};
use crate::contents::{Object, ParameterId, Parameters};
use crate::storage::{Budget, Damage};

const IN_RENDERS: ParameterId = 6;
const MAPPED: ParameterId = 7;
const IN_VIEWPORTS: ParameterId = 8;
const VIEWPORTS_DIFFER: ParameterId = 9;
const CAPPED: ParameterId = 24;

/// Where the renderer's or the viewports' settings are.
struct Layout {
    diameter: ParameterId,
    sides: ParameterId,
    round_angle: ParameterId,
    is_rectangular: ParameterId,
    width: ParameterId,
    length: ParameterId,
    rectangle_angle: ParameterId,
}

const RENDERER: Layout = Layout {
    diameter: 0,
    sides: 1,
    round_angle: 2,
    is_rectangular: 11,
    width: 12,
    length: 13,
    rectangle_angle: 14,
};
const VIEWPORTS: Layout = Layout {
    diameter: 3,
    sides: 4,
    round_angle: 5,
    is_rectangular: 22,
    width: 16,
    length: 17,
    rectangle_angle: 18,
};

/// Whether slot 0 holds this block. In 3ds Max 3 it does not, and the other blocks come one sooner.
pub(super) fn has_block(shape: Object<'_>, budget: &Budget) -> bool {
    let found = Parameters::of(shape, 0, budget).and_then(|block| block.get(VIEWPORTS_DIFFER));
    matches!(found, Ok(Some(_)))
}

/// Modifiers get the viewports' solid. So does the scene, unless only the renderer has one.
pub(super) fn thickness(base: &mut Base<'_, '_>) -> Result<Option<Thickness>, Damage> {
    if !has_block(base.object, base.evaluator.budget) {
        return Ok(None);
    }
    let is_real_world = base.has_real_world_size();
    let from = &mut base.settings(0)?;
    let mut is_on = |id| from.switch(id).map(|on| on == Some(true));
    let (in_viewports, is_mapped) = (is_on(IN_VIEWPORTS)?, is_on(MAPPED)?);
    if !in_viewports && !is_on(IN_RENDERS)? {
        return Ok(None);
    }
    let layout = if in_viewports && is_on(VIEWPORTS_DIFFER)? {
        VIEWPORTS
    } else {
        RENDERER
    };
    let (section, angle) = if is_on(layout.is_rectangular)? {
        let width = number(from, Field(layout.width, "thickness"))?;
        let length = from.float(layout.length)?.unwrap_or(0.0);
        (Section::Rectangle { length, width }, layout.rectangle_angle)
    } else {
        let diameter = radius(from, Field(layout.diameter, "thickness"))?;
        let sides = count(from, Field(layout.sides, "thickness_sides"))?;
        (Section::Round { diameter, sides }, layout.round_angle)
    };
    let mut thickness = Thickness::new(section);
    thickness.angle = from.float(angle)?.unwrap_or(0.0);
    thickness.capped = from.switch(CAPPED)?.unwrap_or(true);
    thickness.for_modifiers = in_viewports;
    thickness.mapping = match (is_mapped, is_real_world) {
        (false, _) => Mapping::None,
        (true, false) => Mapping::Fitted,
        (true, true) => Mapping::RealWorld,
    };
    Ok(Some(thickness))
}
