//! The world-space PathDeform.

use maxkit_io::WarningKind;
use maxkit_scene::modifiers::PathDeform;

use super::translation::{Translated, Translation};
use crate::fidelity::Fidelity;
use crate::storage::Damage;

const PATH_SLOT: usize = 1;

pub(super) fn read(from: &mut Translation<'_, '_>) -> Result<Translated, Damage> {
    let (mut settings, mut deform) = (from.settings(0)?, PathDeform::default());
    deform.place = settings.amount(0, "place", 1.0)?;
    deform.stretch = settings.amount(1, "stretch", 1.0)?;
    deform.rotation = settings.amount(2, "rotation", 1.0)?;
    deform.twist = settings.amount(3, "twist", 1.0)?;
    (deform.axis, deform.flip) = (settings.axis(4)?, settings.is_on(5)?);
    let deform = from.scene.add(deform);
    let Some(path) = from
        .modifier
        .slot(PATH_SLOT)
        .and_then(|it| from.rig.find(it))
    else {
        return Ok(Translated::of(deform));
    };
    (from.scene.graph_mut()).replace_reference(deform, PathDeform::PATH, path.handle)?;
    let own = from.scene.object_transform(from.node)?;
    let reach = own.translation().length().max(1.0);
    if !own.abs_diff_eq(from.scene.object_transform(path.handle)?, 1e-4 * reach) {
        let rest = "whose object is not at its path; it may lie elsewhere in 3ds Max";
        from.warn(WarningKind::Geometry, rest);
    }
    Ok(Translated::of(deform).needing(Fidelity::Recut))
}
