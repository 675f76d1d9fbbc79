//! What a file format needs in order to read and write a maxkit [`Scene`](maxkit_scene::Scene): the
//! [`Reader`] and [`Writer`] traits, options, limits, errors, warnings and side files.
//!
//! # Example: read and write a format of your own
//!
//! This one has a node's name on each line.
//!
//! ```
//! use std::io::Write;
//! use maxkit_io::*;
//! use maxkit_scene::{Node, Scene, Unit};
//!
//! struct Names;
//!
//! impl Reader for Names {
//!     fn read(&self, input: Input<'_>, scene: &mut Scene, _: &mut ReadContext<'_>)
//!         -> Result<Option<Unit>, Error>
//!     {
//!         for name in String::from_utf8_lossy(&input.into_bytes()?).lines() {
//!             scene.add_node(Node::new(name));
//!         }
//!         Ok(None)
//!     }
//! }
//!
//! impl Writer for Names {
//!     fn write(&self, scene: &Scene, out: &mut dyn Write, context: &mut WriteContext<'_>)
//!         -> Result<(), Error>
//!     {
//!         context.warn(Warning::geometry("only the names of nodes are written"));
//!         Ok(scene.nodes().try_for_each(|node| writeln!(out, "{}", scene[node].name))?)
//!     }
//! }
//!
//! let mut scene = Scene::new();
//! read(&Names, &mut scene, Source::bytes(b"Hull\nMast\n"), &ReadOptions::default())?;
//!
//! let mut text = Vec::new();
//! let saved = write(&Names, &scene, Destination::stream(&mut text), &WriteOptions::default())?;
//! assert_eq!(text, b"Hull\nMast\n");
//! assert_eq!(saved.warnings[0].kind(), WarningKind::Geometry);
//! # Ok::<(), Error>(())
//! ```
//!
//! # When to use it
//!
//! Depend on this crate to write a format, or beside `maxkit-obj`, `maxkit-gltf` or `maxkit-max` to
//! use just that one. `maxkit-formats` has them all, chooses by the extension, and re-exports
//! the types and traits of this crate.
//!
//! [`read`] and [`write()`] do the same for every format. An import is one undo step, is scaled into
//! the scene's unit, and leaves no trace if it fails. Files are replaced together or not at all. A
//! model reaches only the files that [`FileAccess`] allows, and never the network.

mod aside;
mod destination;
mod edits;
mod error;
mod evaluation;
pub mod image;
mod input;
mod limits;
mod new_files;
mod options;
mod read_context;
mod reader;
mod saving;
mod selection;
mod side_files;
mod source;
mod texture_bytes;
mod warning;
mod write_context;
mod writer;

pub use aside::set_aside;
pub use destination::Destination;
pub use edits::{remove_hidden, shapes_to_lines};
pub use error::{Error, ErrorKind};
pub use evaluation::evaluation_warnings;
pub use input::Input;
pub use limits::Limits;
pub use options::{ColorSpace, FileAccess, OnWarning, ReadOptions, UpAxis, WriteOptions};
pub use read_context::ReadContext;
pub use reader::{Imported, Reader, read};
pub use saving::{Saved, write};
pub use side_files::{FileSearch, Folder, MemoryFiles, SideFiles};
pub use source::Source;
pub use texture_bytes::texture_bytes;
pub use warning::{Warning, WarningKind};
pub use write_context::WriteContext;
pub use writer::Writer;
