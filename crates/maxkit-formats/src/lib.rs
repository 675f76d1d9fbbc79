//! OBJ, glTF, `.max` and `.mkit` files to and from a [`Scene`](maxkit_scene::Scene).
//!
//! The [`Format`] follows the extension. Whatever cannot be carried over comes back as a
//! [`Warning`]. A failed [`import`] leaves the scene as it was, and a failed [`save`] leaves an
//! existing file whole. No file causes network access, and [`Limits`] bound what one may ask for.
//!
//! # Example: convert a model
//!
//! ```no_run
//! use maxkit_formats::{ReadOptions, WriteOptions, import, save};
//! use maxkit_scene::Scene;
//!
//! let mut scene = Scene::new();
//! let mut warnings = import(&mut scene, "ship.max", &ReadOptions::default())?.warnings;
//! warnings.extend(save(&scene, "ship.glb", &WriteOptions::default())?.warnings);
//! for warning in warnings {
//!     eprintln!("{warning}");
//! }
//! # Ok::<(), maxkit_formats::Error>(())
//! ```
//!
//! # Example: convert an upload, with no disk
//!
//! ```
//! use maxkit_formats::*;
//! use maxkit_scene::Scene;
//!
//! let obj = b"mtllib sail.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n";
//! let mut files = MemoryFiles::new();
//! files.insert("sail.mtl", "newmtl red\nKd 1 0 0\n");
//!
//! let (formats, mut scene, mut glb) = (Formats::new(), Scene::new(), Vec::new());
//! let source = Source::bytes(obj).with_side_files(&files);
//! formats.read(&mut scene, source, Format::Obj, &ReadOptions::default())?;
//! formats.write(&scene, Destination::stream(&mut glb), Format::Glb, &WriteOptions::default())?;
//! assert!(glb.starts_with(b"glTF"));
//! # Ok::<(), Error>(())
//! ```
//!
//! # When to use it
//!
//! Use this crate when a program takes whatever file it is given. [`Formats`] shows how to add a
//! format of your own. Each format is also a crate that works alone, and here a feature:
//!
//! | feature | crate | default |
//! |---|---|---|
//! | `obj` | `maxkit-obj` | on |
//! | `gltf` | `maxkit-gltf` | on |
//! | `max` | `maxkit-max`, which is the module `max` | on |
//! | `images` | `image`, to convert the textures that glTF cannot take as they are | off |
//! | `rayon` | `rayon`, to read and write large OBJ files on all cores | off |
//!
//! `.mkit` is always there.

mod format;
mod mkit;
mod registry;
mod shortcuts;

pub use format::Format;
pub use maxkit_io::{
    ColorSpace, Destination, Error, ErrorKind, FileAccess, FileSearch, Folder, Imported, Input,
    Limits, MemoryFiles, OnWarning, ReadContext, ReadOptions, Reader, Saved, SideFiles, Source,
    UpAxis, Warning, WarningKind, WriteContext, WriteOptions, Writer, evaluation_warnings,
    remove_hidden, shapes_to_lines, texture_bytes,
};
#[cfg(feature = "max")]
#[doc(inline)]
pub use maxkit_max as max;
pub use mkit::Mkit;
pub use registry::Formats;
pub use shortcuts::{import, import_bytes, save};
