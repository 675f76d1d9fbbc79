//! Reads OBJ, glTF, FBX, `.max` and `.mkit` files into a [`Scene`](maxkit_scene::Scene), and writes
//! all of them but `.max`.
//!
//! A file's extension decides its [`Format`]. Whatever cannot be carried over comes back as a
//! [`Warning`]. A failed [`import`] leaves the scene as it was, and a failed [`save`] leaves an
//! existing file whole. No file causes network access, and [`Limits`] bound the memory and work
//! that a file may ask for.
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
//! format of your own. Every built-in format is always here. If you want only one, use its crate:
//! `maxkit-obj`, `maxkit-gltf`, `maxkit-fbx` or `maxkit-max`, which is also the module [`max`].
//!
//! | feature | what it adds |
//! |---|---|
//! | `fbx-read` | Reading FBX, which builds the C library ufbx. Writing FBX needs no feature. |
//! | `gltf-compression` | Reading glTF files that use Draco or meshopt. |
//! | `images` | Converting and packing the textures that glTF cannot take as they are. |
//! | `rayon` | Evaluating stacks, and reading and writing large OBJ files, on all cores. |
//! | `obj`, `gltf`, `max` | Nothing. They stay so that a manifest that names them keeps working. |
//!
//! # Why not `tobj`, `gltf` or assimp?
//!
//! `tobj` and `gltf` give you one format's data much as the file has it. That is all that a
//! renderer needs, and they bring no scene or graph with them. assimp reads many more formats, but
//! it is a C++ library and does not open `.max` files. This crate reads every format into the same
//! editable scene, writes it out again, and tells you what was repaired or lost on the way.
//!
//! # Costs
//!
//! | operation | work and memory |
//! |---|---|
//! | read an OBJ | The text is read as a stream, so memory goes to the meshes and not to the file. |
//! | read a glTF or `.max` file | The whole file is held in memory, with whatever is inflated or decoded from it. |
//! | keep a glTF whole | What the scene does not model stays in it as bytes, for the writer to put back. |
//! | write OBJ | Each stack is evaluated, and each instance is written out in full. |
//! | write glTF | Each stack is evaluated, and instances share one mesh in the file. |
//! | read an FBX file | The whole file is held in memory, with all its arrays as 64-bit numbers beside the meshes. |
//! | write FBX | As for glTF. The arrays of meshes go to the file without a copy. |
//! | write `.mkit` | The stacks are stored as they are, and are evaluated only if they must be collapsed. |
//! | replace a file | The new file is written beside the old one, so the disk briefly holds both. |
//! | write to a stream with `OnWarning::Fail` | The output is held in memory until it is clear that no warning stops it. |

mod format;
mod mkit;
mod registry;
mod shortcuts;

pub use format::Format;
pub use maxkit_io::{
    ColorSpace, Destination, Error, ErrorKind, FileAccess, FileSearch, Folder, Imported, Input,
    Limits, MemoryFiles, Monitor, OnWarning, Phase, Progress, ReadContext, ReadOptions, Reader,
    Saved, SideFiles, Source, UpAxis, Warning, WarningKind, WriteContext, WriteOptions, Writer,
    evaluation_warnings, remove_hidden, remove_hidden_among, shapes_to_lines, texture_bytes,
};
#[doc(inline)]
pub use maxkit_max as max;
pub use mkit::Mkit;
pub use registry::Formats;
pub use shortcuts::{import, import_bytes, save};
