//! Parameters and gizmos as the scene's classes take them.

use maxkit_math::{Axis, Matrix3};

use super::translation::Translation;
use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::storage::Damage;

pub(super) const DEGREE: f32 = std::f32::consts::PI / 180.0;
pub(super) const PERCENT: f32 = 0.01;

impl Settings<'_, '_> {
    /// A number times `unit`, or 0 if it is absent. If it is animated, so is the parameter `name`.
    pub(super) fn amount(
        &mut self,
        id: ParameterId,
        name: &'static str,
        unit: f32,
    ) -> Result<f32, Damage> {
        let mut amount = 0.0;
        self.copy(id, unit, (name, &mut amount)).map(|()| amount)
    }

    /// A switch, which is off if it is absent.
    pub(super) fn is_on(&mut self, id: ParameterId) -> Result<bool, Damage> {
        Ok(self.switch(id)?.unwrap_or(false))
    }

    /// A count, which is 0 if it is negative.
    pub(super) fn count(&mut self, id: ParameterId) -> Result<u32, Damage> {
        Ok(self.required_float(id)?.round() as u32)
    }

    /// The one of `choices` that a parameter numbers.
    pub(super) fn one_of<T: Copy>(&mut self, id: ParameterId, choices: &[T]) -> Result<T, Damage> {
        let number = self.integer(id)?.unwrap_or(0);
        let choice = usize::try_from(number).ok().and_then(|at| choices.get(at));
        choice
            .copied()
            .ok_or_else(|| Damage::new(format!("parameter {id} has no choice {number}")))
    }

    pub(super) fn axis(&mut self, id: ParameterId) -> Result<Axis, Damage> {
        self.one_of(id, &[Axis::X, Axis::Y, Axis::Z])
    }
}

/// The gizmo in a slot, for a class that must undo it and the context.
pub(super) fn invertible_gizmo(
    from: &mut Translation<'_, '_>,
    slot: usize,
) -> Result<Matrix3, Damage> {
    // The box of a shape is that of its curves, which its knots and handles do not give.
    from.context.is_box_fixed |= from.input.is_shape;
    let gizmo = from.transform(slot);
    from.drives(slot, "gizmo");
    let back = from.context.matrix.inverse().map(|back| gizmo * back);
    match back.and_then(|frame| frame.inverse()).and(gizmo.inverse()) {
        Some(_) => Ok(gizmo),
        None => Err(Damage::new("its gizmo or its context is singular")),
    }
}
