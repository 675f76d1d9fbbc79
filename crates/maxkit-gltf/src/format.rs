use std::io::Write;

use maxkit_io::{Error, Input, ReadContext, Reader, WriteContext, Writer};
use maxkit_scene::{Scene, Unit};

use crate::read::read;
use crate::write::{Container, write};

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
        read(&input.into_bytes()?, scene, context)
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
}
