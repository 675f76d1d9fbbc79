use std::io::Write;
use std::path::Path;

use maxkit_refgraph::replace_file;
use maxkit_scene::Scene;

use crate::format::Format;
use crate::{mkit, selection};
use maxkit_io::Warning;
use maxkit_io::WriteContext;
use maxkit_io::WriteOptions;
use maxkit_io::{Error, ErrorKind};
use {maxkit_gltf as gltf, maxkit_obj as obj};

/// What a [`save`] has to report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Saved {
    /// What could not be carried over.
    pub warnings: Vec<Warning>,
}

/// Writes a scene in the format that the path's extension names.
///
/// `.mkit` keeps everything. The others get each stack's result. An OBJ's materials and embedded
/// textures go into files beside it.
///
/// # Errors
/// If the format cannot be written, the scene cannot be evaluated or goes past the limits, or
/// writing fails. An existing file is then as it was.
pub fn save(scene: &Scene, path: impl AsRef<Path>, options: &WriteOptions) -> Result<Saved, Error> {
    let path = path.as_ref();
    let format = Format::from_path(path)?;
    let mut context = WriteContext {
        options,
        path,
        warnings: Vec::new(),
        companions: Vec::new(),
    };
    let saved = replace_file(path, |out| {
        match &options.content.nodes {
            Some(nodes) if format != Format::Mkit => {
                write(
                    format,
                    &selection::extract(scene, nodes)?,
                    out,
                    &mut context,
                )?;
            }
            _ => write(format, scene, out, &mut context)?,
        }
        options.on_warning.check(&context.warnings)?;
        out.flush()?;
        // Before the main file, which so never names one that is not there.
        context.companions.iter().try_for_each(|(path, bytes)| {
            replace_file(path, |out| out.write_all(bytes))
                .map_err(|error| Error::from(error).in_file(path))
        })
    });
    saved.map_err(|error| error.in_file(path))?;
    Ok(Saved {
        warnings: context.warnings,
    })
}

fn write(
    format: Format,
    scene: &Scene,
    out: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let container = match format {
        Format::Obj => return obj::write(scene, out, context),
        Format::Mkit => return mkit::write(scene, out, context),
        Format::Max => {
            return Err(Error::new(
                ErrorKind::Unsupported,
                ".max files can be read, but not written",
            ));
        }
        Format::Gltf => gltf::Container::Gltf,
        Format::Glb => gltf::Container::Glb,
    };
    obj::warn_of_kept_statements(scene, context)?;
    gltf::write(scene, container, out, context)
}
