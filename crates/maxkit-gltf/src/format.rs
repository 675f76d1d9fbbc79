use std::io::Write;

use maxkit_io::{Error, FileSearch, Input, ReadContext, Reader, WriteContext, Writer};
use maxkit_scene::{Scene, Unit};

use crate::read::read;
use crate::write::{Container, own_side_files, warn_of_kept_data, write};

/// glTF as JSON, in a `.gltf` file. As a reader it takes the binary container too.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gltf;

/// glTF in its binary container, a `.glb` file. As a reader it takes JSON too.
#[derive(Clone, Copy, Debug, Default)]
pub struct Glb;

impl Reader for Gltf {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        input.with_bytes(|bytes| read(bytes, scene, context))
    }
}

impl Reader for Glb {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        Gltf.read(input, scene, context)
    }
}

impl Writer for Gltf {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        write(scene, Container::Gltf, out, context)
    }

    fn own_side_files(&self, old: Input<'_>, _: &FileSearch<'_>) -> Vec<String> {
        own_side_files(old)
    }

    fn warn_of_own_data(&self, scene: &Scene, context: &mut WriteContext<'_>) -> Result<(), Error> {
        warn_of_kept_data(scene, context)
    }

    fn chooses_nodes(&self) -> bool {
        true
    }
}

impl Writer for Glb {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        write(scene, Container::Glb, out, context)
    }

    fn chooses_nodes(&self) -> bool {
        true
    }
}
