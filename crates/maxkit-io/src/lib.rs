//! What a file format needs in order to read and write a maxkit [`Scene`](maxkit_scene::Scene): the
//! [`Reader`] and [`Writer`] traits, options, limits, errors, warnings and side files.
//!
//! # Example: read and write a format of your own
//!
//! The format in this example has one node's name on each line.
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
//! Depend on this crate to implement a format of your own. You also need it if you use one of
//! `maxkit-obj`, `maxkit-gltf`, `maxkit-fbx` and `maxkit-max` alone. Otherwise use `maxkit-formats`,
//! which has all four, chooses by the extension, and re-exports the types and traits of this crate.
//!
//! [`read`] and [`write()`] give every format the same guarantees, so yours needs no code for them.
//! An import is one undo step, is scaled into the scene's unit, and leaves no trace if it fails. A
//! model and its side files, such as material libraries and textures, are replaced together or not
//! at all. A model reaches only the files that [`FileAccess`] allows, and never the network. A
//! [`Monitor`] follows the work, and can cancel it.

mod destination;
mod edits;
mod error;
mod evaluation;
mod excluded;
pub mod image;
mod input;
mod limits;
mod memory;
mod monitor;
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

pub use destination::Destination;
pub use edits::{remove_hidden, remove_hidden_among, shapes_to_lines};
pub use error::{Error, ErrorKind};
pub use evaluation::{evaluate, evaluation_warnings};
pub use excluded::set_aside;
pub use input::Input;
pub use limits::Limits;
pub use monitor::{Monitor, Phase, Progress};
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
