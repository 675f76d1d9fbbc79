//! Reads the `.max` scenes of 3ds Max 3 and later into a maxkit scene, without 3ds Max.
//!
//! # Example: find out what a file needs
//!
//! ```no_run
//! use maxkit_io::Limits;
//! use maxkit_max::MaxFile;
//!
//! let file = MaxFile::open("ship.max", &Limits::default())?;
//! for plugin in file.plugins() {
//!     println!("{}", plugin.file_name());
//! }
//! for external in file.external_files() {
//!     println!("{}", external.path());
//! }
//! # Ok::<(), maxkit_io::Error>(())
//! ```
//!
//! # When to use it
//!
//! Use this crate to open or survey `.max` files where 3ds Max is not at hand. Pass `Max` to
//! `maxkit_io::read` to get the scene and its warnings. `MaxFile` tells you the rest, such as the
//! release and the plug-ins, and gives the whole file as a reference graph. `maxkit-formats` adds
//! the other formats, and chooses by the extension.
//!
//! If you do have 3ds Max, an export from it is the surer way to a finished mesh, because it can
//! evaluate every modifier and plug-in.
//!
//! [classes]: classes
//!
#![doc = include_str!("../docs/max-files.md")]

#[doc = include_str!("../docs/max-classes.md")]
pub mod classes {}

mod archive;
mod contents;
mod controllers;
mod fidelity;
mod file;
mod format;
mod graph;
mod mesh;
mod scene;
mod storage;
mod summary;
mod totals;
mod xrefs;

pub use contents::{Class, ExternalFile, Plugin};
pub use file::MaxFile;
pub use format::Max;
pub use graph::{MaxObject, RawChunk};
pub use summary::{Release, Thumbnail};
pub use totals::count_vertices;
