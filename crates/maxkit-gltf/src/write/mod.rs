//! From a scene to a file that Khronos's validator accepts.

mod geometry;
mod image_type;
mod images;
mod materials;
mod meshes;
mod nodes;
mod output;
mod transform;
mod vertices;

use std::io::{self, Write};

use maxkit_io::{Error, WriteContext};
use maxkit_scene::Scene;

use super::glb::{self, Chunks};
use super::schema::{Buffer, Whole};
use super::uri;
pub(crate) use output::Container;
use output::Output;

pub(crate) fn write(
    scene: &Scene,
    container: Container,
    out: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let mut output = Output::new(container, context);
    nodes::add(scene, &mut output)?;
    let (mut document, data) = output.finish();
    let binary = Some(&data[..]).filter(|data| !data.is_empty());
    if let Some(data) = binary {
        let uri = (container == Container::Gltf)
            .then(|| uri::of_buffer(data))
            .transpose()?;
        document.buffers.push(Buffer {
            byte_length: Whole(data.len()),
            uri,
        });
    }
    match container {
        Container::Glb => {
            let json = serde_json::to_vec(&document).map_err(io::Error::from)?;
            glb::write(
                &Chunks {
                    json: &json,
                    binary,
                },
                out,
            )
        }
        Container::Gltf => {
            let mut out = io::BufWriter::new(out);
            serde_json::to_writer_pretty(&mut out, &document).map_err(io::Error::from)?;
            writeln!(out)?;
            Ok(out.flush()?)
        }
    }
}
