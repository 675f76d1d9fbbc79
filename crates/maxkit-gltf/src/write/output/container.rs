//! The finished document and its buffer, as files.

use std::io::{self, Write};

use maxkit_io::{Error, Input, Warning};

use super::document::{Container, Output};
use crate::glb;
use crate::schema::{Buffer, Header, Label, Uint};
use crate::uri;

const GENERATOR: &str = "maxkit";
/// Follows the generator's name, before a JSON list of the side files that were written.
const WITH: &str = ", with ";

pub(crate) fn write(
    output: Output<'_, '_>,
    label: Label,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let container = output.container;
    let (mut document, mut data, context) = output.finish();
    if data.len() > 0 {
        let mut buffer = Buffer {
            byte_length: Uint(data.len()),
            ..Buffer::default()
        };
        buffer.set_label(label);
        if container == Container::Gltf {
            let bytes = std::mem::take(&mut data).into_bytes()?;
            let is_separate = context.options().separate_buffer;
            if is_separate && context.has_side_files() {
                buffer.uri = context
                    .add_side_file("", "bin", bytes)
                    .map(|it| uri::of_path(&it));
            } else {
                if is_separate {
                    context.warn(Warning::note(
                        "a stream has no folder for a .bin file, so the buffer is inside",
                    ));
                }
                buffer.uri = Some(uri::of_buffer(&bytes)?);
            }
        }
        document.buffers.push(buffer);
    }
    document.asset.generator = Some(match &Vec::from_iter(context.side_files())[..] {
        [] => GENERATOR.into(),
        names => format!("{GENERATOR}{WITH}{}", serde_json::json!(names)),
    });
    match container {
        Container::Glb => {
            let json = serde_json::to_vec(&document).map_err(io::Error::from)?;
            glb::write(&json, data.len(), |out| data.write(out), out)
        }
        Container::Gltf => {
            let mut out = io::BufWriter::new(out);
            serde_json::to_writer_pretty(&mut out, &document).map_err(io::Error::from)?;
            writeln!(out)?;
            Ok(out.flush()?)
        }
    }
}

/// The side files that a `.gltf` says were written with it.
pub(crate) fn own_side_files(old: Input<'_>) -> Vec<String> {
    let names = |old: Input<'_>| {
        let header: Header =
            serde_json::from_str(str::from_utf8(&old.into_bytes().ok()?).ok()?).ok()?;
        serde_json::from_str(
            header
                .asset
                .generator?
                .strip_prefix(GENERATOR)?
                .strip_prefix(WITH)?,
        )
        .ok()
    };
    names(old).unwrap_or_default()
}
