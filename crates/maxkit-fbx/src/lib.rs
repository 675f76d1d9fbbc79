//! Writes a maxkit [`Scene`](maxkit_scene::Scene) as binary FBX, and reads binary and text FBX
//! into one.
//!
//! The writer is all Rust. The reader parses with [ufbx](https://crates.io/crates/ufbx), which is
//! C, so it is behind the feature `read` and needs a C compiler.
//!
//! # Example: write a scene to memory and read it back
//!
//! ```
//! use maxkit_fbx::Fbx;
//! use maxkit_io::{Destination, ReadOptions, Source, WriteOptions};
//! use maxkit_scene::{BoxObject, Node, Scene};
//!
//! let mut scene = Scene::new();
//! let (node, cube) = (scene.add_node(Node::new("Crate")), scene.add(BoxObject::new(1.0, 1.0, 1.0)));
//! scene.set_object(node, cube)?;
//! let mut bytes = Vec::new();
//! maxkit_io::write(&Fbx, &scene, Destination::stream(&mut bytes), &WriteOptions::default())?;
//!
//! // This part needs the feature `read`.
//! let mut copy = Scene::new();
//! let read = maxkit_io::read(&Fbx, &mut copy, Source::bytes(&bytes), &ReadOptions::default())?;
//! assert_eq!(copy[read.nodes[0]].name, "Crate");
//! assert_eq!(copy.mesh(read.nodes[0])?.unwrap().corners(), scene.mesh(node)?.unwrap().corners());
//! # Ok::<(), maxkit_io::Error>(())
//! ```
//!
//! # When to use it
//!
//! FBX is the one format of maxkit's that other programs read and that holds polygons, a hierarchy
//! and animation at once. Use it to hand a scene to a modelling program, or to edit a model that
//! came from one. To look at a file's data as it is, the `ufbx` crate alone is the better fit.
//! `maxkit-formats` adds the other formats, and chooses by the extension.
//!
//! The [`guide`] says what is kept and how.

#[doc = include_str!("../docs/fbx.md")]
pub mod guide {}

mod binary;
mod conventions;
mod facing;
mod format;
#[cfg_attr(not(feature = "read"), path = "no_reader.rs")]
mod read;
mod write;

pub use format::Fbx;
