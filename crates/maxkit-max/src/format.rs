use maxkit_io::{Error, Input, ReadContext, Reader};
use maxkit_scene::{Scene, Unit};

use crate::archive::{self, Archive};
use crate::xrefs::read_scene;

/// The reader of 3ds Max scenes, and of `.mat` material libraries.
///
/// It also reads the zip that File > Archive makes, which it knows by its content.
#[derive(Clone, Copy, Debug, Default)]
pub struct Max;

/// Reads the scene that is in an archive, which cannot be an archive again.
struct ArchivedScene;

impl Reader for Max {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        input.with_bytes(
            |bytes| match Archive::open(bytes, context.name(), context.limits())? {
                Some(zip) => archive::read(zip, &ArchivedScene, scene, context).map(|()| None),
                None => read_scene(bytes, scene, context),
            },
        )
    }
}

impl Reader for ArchivedScene {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        input.with_bytes(|bytes| read_scene(bytes, scene, context))
    }
}
