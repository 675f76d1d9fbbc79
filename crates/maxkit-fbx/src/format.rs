use std::io::Write;

use maxkit_io::{Error, Input, ReadContext, Reader, WriteContext, Writer};
use maxkit_scene::{Scene, Unit};

/// FBX. It is written in its binary form, and with the feature `read` it is read in both forms.
/// Without that feature, reading fails with [`Unsupported`](maxkit_io::ErrorKind::Unsupported).
#[derive(Clone, Copy, Debug, Default)]
pub struct Fbx;

impl Reader for Fbx {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        input.with_bytes(|bytes| crate::read::read(bytes, scene, context))
    }
}

impl Writer for Fbx {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        crate::write::write(scene, out, context)
    }

    fn chooses_nodes(&self) -> bool {
        true
    }
}
