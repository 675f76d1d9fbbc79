use std::io::Write;

use maxkit_io::{Error, FileSearch, Input, ReadContext, Reader, WriteContext, Writer};
use maxkit_scene::{Scene, Unit};

use crate::{from_scene, mtl, to_scene};

/// The reader and writer of Wavefront OBJ, with its MTL material libraries.
#[derive(Clone, Copy, Debug, Default)]
pub struct Obj;

impl Reader for Obj {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        to_scene::read(input, scene, context).map(|()| None)
    }
}

impl Writer for Obj {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        from_scene::write(scene, out, context)
    }

    fn chooses_nodes(&self) -> bool {
        true
    }

    fn own_side_files(&self, old: Input<'_>, files: &FileSearch<'_>) -> Vec<String> {
        mtl::own_side_files(old, files)
    }

    fn warn_of_own_data(&self, scene: &Scene, context: &mut WriteContext<'_>) -> Result<(), Error> {
        from_scene::warn_of_kept_statements(scene, context)
    }
}
