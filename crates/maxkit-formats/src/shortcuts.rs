//! Reading and writing with the built-in formats.

use std::path::Path;

use maxkit_io::{Error, Imported, ReadOptions, Saved, Source, WriteOptions};
use maxkit_scene::Scene;

use crate::format::Format;
use crate::registry::Formats;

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
    Formats::new().import(scene, path, options)
}

/// As [`import`], from memory. The data has no folder, so no file that it names is read; to supply
/// them, use [`Formats::read`].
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
    bytes: &[u8],
    format: Format,
    options: &ReadOptions,
) -> Result<Imported, Error> {
    Formats::new().read(scene, Source::bytes(bytes), format, options)
}

/// Writes a scene in the format that the path's extension names.
///
/// `.mkit` keeps everything. The others get each stack's result. An OBJ's materials and embedded
/// textures go into files beside it, which never replace an unrelated file.
///
/// # Errors
/// If the format cannot be written, the scene cannot be evaluated or goes past the limits, or
/// writing fails. Existing files are then as they were.
pub fn save(scene: &Scene, path: impl AsRef<Path>, options: &WriteOptions) -> Result<Saved, Error> {
    Formats::new().save(scene, path, options)
}
