//! Reading the parameters of a primitive, a shape or a sweep into the fields of its class.

use crate::contents::ParameterId;
use crate::controllers::Settings;
use crate::storage::Damage;

/// Leaves room for the sums that place vertices.
pub(super) const LARGEST_SIZE: f32 = f32::MAX / 64.0;

/// A parameter, and the name of the field that it goes into.
#[derive(Clone, Copy)]
pub(crate) struct Field(pub(crate) ParameterId, pub(crate) &'static str);

/// Reads parameters into fields: `read!(settings => cone; 0: radius base_radius, 2: size height)`.
/// The word before a field names the function of this module that reads it.
macro_rules! read {
    ($settings:expr => $class:ident; $($id:literal: $how:ident $field:ident),+ $(,)?) => {$(
        $class.$field = $crate::scene::objects::fields::$how(
            &mut $settings,
            $crate::scene::objects::fields::Field($id, stringify!($field)),
        )?;
    )+};
}
pub(crate) use read;

/// A number that must be there.
pub(crate) fn size(from: &mut Settings<'_, '_>, Field(id, name): Field) -> Result<f32, Damage> {
    let size = from.required_float(id)?;
    if size.abs() > LARGEST_SIZE {
        return Err(Damage::new(format!("parameter {id} is too large")));
    }
    from.drives(id, name).map(|()| size)
}

/// A size that 3ds Max raises to 0.
pub(crate) fn radius(from: &mut Settings<'_, '_>, field: Field) -> Result<f32, Damage> {
    Ok(size(from, field)?.max(0.0))
}

/// A number that is 0 in the releases that lack it.
pub(crate) fn number(from: &mut Settings<'_, '_>, field: Field) -> Result<f32, Damage> {
    match from.parameters().get(field.0)? {
        Some(_) => size(from, field),
        None => Ok(0.0),
    }
}

/// An angle that is stored in degrees.
pub(crate) fn degrees(from: &mut Settings<'_, '_>, Field(id, name): Field) -> Result<f32, Damage> {
    from.drives_scaled(id, name, 1_f32.to_radians())?;
    Ok(from.float(id)?.unwrap_or(0.0).to_radians())
}

/// The class raises a count that is too small to its own least. A count is not animated, since the
/// limit on faces could then be passed at another time.
pub(crate) fn count(from: &mut Settings<'_, '_>, Field(id, _): Field) -> Result<u32, Damage> {
    Ok(from.integer(id)?.unwrap_or(1).max(1).unsigned_abs())
}

/// A switch that is off in the releases that lack it.
pub(crate) fn switch(from: &mut Settings<'_, '_>, Field(id, name): Field) -> Result<bool, Damage> {
    from.drives(id, name)?;
    Ok(from.switch(id)?.unwrap_or(false))
}

/// A switch that is on in the releases that lack it.
pub(crate) fn switch_on(
    from: &mut Settings<'_, '_>,
    Field(id, name): Field,
) -> Result<bool, Damage> {
    from.drives(id, name)?;
    Ok(from.switch(id)?.unwrap_or(true))
}

/// One of `choices`, by its number.
pub(crate) fn choice<T: Copy>(
    from: &mut Settings<'_, '_>,
    id: ParameterId,
    choices: &[T],
) -> Result<T, Damage> {
    let number = from.integer(id)?.unwrap_or(0);
    let chosen = usize::try_from(number).ok().and_then(|at| choices.get(at));
    chosen
        .copied()
        .ok_or_else(|| Damage::new(format!("parameter {id} has no choice {number}")))
}
