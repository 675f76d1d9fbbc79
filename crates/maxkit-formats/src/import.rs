use std::io::Read;
use std::path::Path;

use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, Unit};

use crate::format::Format;
use crate::{max, mkit};
use maxkit_io::ReadContext;
use maxkit_io::ReadOptions;
use maxkit_io::Warning;
use maxkit_io::{Error, ErrorKind};
use {maxkit_gltf as gltf, maxkit_io::files, maxkit_obj as obj};

/// What an [`import`] added.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The new nodes.
    pub nodes: Vec<Handle<Node>>,
    /// What could not be carried over.
    pub warnings: Vec<Warning>,
}

/// Adds all that a file holds to a scene, as one undo step.
///
/// A scene without a unit takes the file's; otherwise the new nodes are scaled into the scene's.
/// OBJ files have no unit and are never scaled.
///
/// # Errors
/// If the file cannot be read, is damaged or unsupported, or goes past the limits. The scene is
/// then as it was.
pub fn import(
    scene: &mut Scene,
    path: impl AsRef<Path>,
    options: &ReadOptions,
) -> Result<Imported, Error> {
    let path = path.as_ref();
    let format = Format::from_path(path)?;
    let opened = files::open(path, &options.limits);
    opened
        .and_then(|(mut input, size)| run(scene, format, &mut input, size, Some(path), options))
        .map_err(|error| error.in_file(path))
}

/// As [`import`], from memory. The data has no folder, so no file that it names is read.
///
/// ```
/// use maxkit_formats::{Format, ReadOptions, import_bytes};
///
/// let mut scene = maxkit_scene::Scene::new();
/// let obj = b"o Sail\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
/// let nodes = import_bytes(&mut scene, obj, Format::Obj, &ReadOptions::default())?.nodes;
/// assert_eq!(scene[nodes[0]].name, "Sail");
/// # Ok::<(), maxkit_formats::Error>(())
/// ```
///
/// # Errors
/// As for [`import`].
pub fn import_bytes(
    scene: &mut Scene,
    mut bytes: &[u8],
    format: Format,
    options: &ReadOptions,
) -> Result<Imported, Error> {
    let size = bytes.len() as u64;
    files::check_size(size, &options.limits)?;
    run(scene, format, &mut bytes, size, None, options)
}

fn run(
    scene: &mut Scene,
    format: Format,
    input: &mut dyn Read,
    size: u64,
    path: Option<&Path>,
    options: &ReadOptions,
) -> Result<Imported, Error> {
    let (old_nodes, old_faces) = (scene.nodes().count(), scene.generated_faces()?);
    let mut context = ReadContext {
        options,
        path,
        warnings: Vec::new(),
    };
    scene.transact("Import", |scene| {
        let unit = read(format, input, size, scene, &mut context)?;
        let nodes: Vec<_> = scene.nodes().skip(old_nodes).collect();
        if let Some(unit) = unit {
            scene.convert_unit(&nodes, unit)?;
        }
        let (faces, limit) = (
            scene.generated_faces()?.saturating_sub(old_faces),
            options.limits.generated_faces,
        );
        if faces > limit {
            let cause =
                format!("its objects would generate {faces} faces, past the limit of {limit}");
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        options.on_warning.check(&context.warnings)?;
        Ok(Imported {
            nodes,
            warnings: context.warnings,
        })
    })
}

/// Returns the unit that the new nodes are still in, if the file has one.
fn read(
    format: Format,
    input: &mut dyn Read,
    size: u64,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    match format {
        Format::Obj => obj::read(input, scene, context).map(|()| None),
        Format::Gltf | Format::Glb => gltf::read(&files::read_all(input, size)?, scene, context),
        Format::Max => max::read(&files::read_all(input, size)?, scene, context),
        Format::Mkit => mkit::read(input, scene, context).map(|()| None),
    }
}
