//! Objects that have no mesh in 3ds Max either.

use maxkit_io::WarningKind;
use maxkit_scene::PlaceholderObject;

use super::base::{Added, Base};
use crate::storage::Damage;

/// A particle system has no surface of its own. If 3ds Max counted particles among the file's
/// vertices, the check of that total says so.
pub(super) fn particles(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    base.note(
        WarningKind::Note,
        "object, whose particles are not simulated",
    );
    Ok(base.add(PlaceholderObject::new(base.object.class().name())))
}

pub(super) fn endless_plane(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    base.warn_lost("object, whose endless surface exists only in renders; it is left out");
    Ok(base.add(PlaceholderObject::new(base.object.class().name())))
}
