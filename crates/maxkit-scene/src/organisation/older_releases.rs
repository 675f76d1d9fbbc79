use maxkit_refgraph::{PayloadError, ReferenceSaveManager, Release, Replacement};

const FIRST_WITH_LAYERS: Release = Release(3);

/// Leaves an object out of a save for a release without layers and sets. What a layer hides stays
/// hidden there, since each node has the switch itself.
pub(super) fn leave_out<T>(
    _: &T,
    manager: &mut ReferenceSaveManager<'_>,
) -> Result<(), PayloadError> {
    if manager.release().is_some_and(|it| it < FIRST_WITH_LAYERS) {
        manager.set_replacement(Replacement::Null);
    }
    Ok(())
}
