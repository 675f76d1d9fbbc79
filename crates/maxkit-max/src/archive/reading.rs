use maxkit_io::{Error, ErrorKind, OnWarning, ReadContext, Reader, Source, Warning};
use maxkit_scene::Scene;

use super::entries::Archive;

/// Has `reader` read the archive's scene, with the archive's other files as its side files. The
/// nodes come out in the scene's unit.
pub(crate) fn read(
    archive: Archive<'_>,
    reader: &dyn Reader,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let (bytes, mut options);
    options = context.options().clone();
    (bytes, options.limits) = archive.scene()?;
    // Whoever reads the archive judges the warnings.
    options.on_warning = OnWarning::Continue;
    let source = Source::bytes(&bytes).with_side_files(&archive);
    for warning in maxkit_io::read(reader, scene, source, &options)?.warnings {
        context.warn(warning);
    }
    for failure in archive.into_failures() {
        if failure.kind() == ErrorKind::Limit {
            return Err(failure);
        }
        context.warn(Warning::lost(failure));
    }
    Ok(())
}
