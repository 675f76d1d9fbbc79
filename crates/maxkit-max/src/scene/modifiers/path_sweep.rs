//! The Sweep modifier.

use maxkit_geometry::FaceForm;
use maxkit_geometry::shapes::MaterialIds;
use maxkit_math::Point2;
use maxkit_scene::shapes::PathSweep;

use super::translation::{Translated, Translation};
use crate::contents::{Object, Parameter, ParameterId, Parameters, superclass};
use crate::scene::objects::fields::read;
use crate::scene::real_world::has_real_world_size;
use crate::scene::stack_state::Numbering;
use crate::storage::{Budget, Damage};

pub(super) const ID: [u32; 2] = [0x25EB_C866, 0x1F88_220F];
const BUILT_IN_SECTION: ParameterId = 3;
const HAS_CUSTOM_SECTION: ParameterId = 4;
/// One of the nine points of the section's box, column by column from the top left, or -1.
const PIVOT: ParameterId = 17;
const CUSTOM_SLOT: usize = 1;

/// The shape that a modifier sweeps, if it is a Sweep.
pub(in crate::scene) fn section_of<'a>(
    modifier: Object<'a>,
    budget: &'a Budget,
) -> Option<Object<'a>> {
    if (modifier.key().superclass, modifier.key().id) != (superclass::MODIFIER, ID) {
        return None;
    }
    let block = Parameters::of(modifier, 0, budget).ok()?;
    let number = |id| match block.get(id) {
        Ok(Some(Parameter::Integer(number))) => usize::try_from(number).ok(),
        _ => None,
    };
    modifier.slot(match number(HAS_CUSTOM_SECTION)? {
        0 => CUSTOM_SLOT + 1 + number(BUILT_IN_SECTION)?,
        _ => CUSTOM_SLOT,
    })
}

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let section = section_of(from.modifier, from.evaluator.budget);
    let section = from
        .operands
        .take(section, FaceForm::Quads, from.evaluator)?;
    if !from.input.is_shape || !section.state.is_shape || section.state.faces == 0 {
        return Err(Damage::new("its path or its section is no shape"));
    }
    if from.input.faces.saturating_mul(section.state.faces) > from.face_allowance {
        return Err(Damage::new("it would pass the limit of generated faces"));
    }
    let (mut block, mut sweep) = (from.settings(0)?, PathSweep::default());
    read!(block => sweep;
        5: switch mirror_x, 6: switch mirror_y, 7: number x_offset, 8: number y_offset,
        9: degrees angle);
    let pivot = block.integer(PIVOT)?.filter(|point| (0..9).contains(point));
    sweep.pivot = pivot.map(|it| Point2::new((it / 3) as f32, (2 - it % 3) as f32) / 2.0);
    sweep.material_ids = MaterialIds::FromShape;
    (sweep.real_world_map_size, sweep.faces) = (has_real_world_size(from.modifier), from.form);
    let sweep = from.scene.add(sweep);
    (from.scene.graph_mut()).replace_reference(sweep, PathSweep::SECTION, section.stack)?;
    // The order of the rings is known, but not that of the caps or of the edges.
    Ok(Translated::of(sweep)
        .numbered(Numbering::Unknown)
        .replaying())
}
