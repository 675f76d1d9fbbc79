//! Reads glTF 2.0 into a maxkit [`Scene`](maxkit_scene::Scene), and writes a scene as glTF. It
//! handles both JSON files (`.gltf`) and binary ones (`.glb`).
//!
//! # Example: write a scene to memory and read it back
//!
//! ```
//! use maxkit_gltf::Glb;
//! use maxkit_io::{Destination, ReadOptions, Source, WriteOptions};
//! use maxkit_scene::{Node, Scene};
//!
//! let mut scene = Scene::new();
//! scene.add_node(Node::new("Hull"));
//! let mut bytes = Vec::new();
//! maxkit_io::write(&Glb, &scene, Destination::stream(&mut bytes), &WriteOptions::default())?;
//!
//! let mut copy = Scene::new();
//! let read = maxkit_io::read(&Glb, &mut copy, Source::bytes(&bytes), &ReadOptions::default())?;
//! assert_eq!(copy[read.nodes[0]].name, "Hull");
//! # Ok::<(), maxkit_io::Error>(())
//! ```
//!
//! # When to use it
//!
//! Use it to edit a model and write it again, or to turn another format into glTF: it gives you a
//! scene with meshes, undo and modifiers, and warns of what it cannot carry. To hand a file's
//! buffers to a renderer as they are, the `gltf` crate is the better fit. `maxkit-formats` adds the
//! other formats, and chooses by the extension.
//!
//! The [`guide`] says what is kept and how. The feature `compression` reads Draco and meshopt.

#[doc = include_str!("../docs/gltf.md")]
pub mod guide {}

mod attribute;
mod axes;
mod camera;
mod error;
mod extensions;
mod extras;
mod feature_ids;
mod format;
mod glb;
mod influences;
mod light;
mod list;
mod material;
mod node_transform;
mod numbers;
mod order;
mod read;
mod remainder;
mod schema;
mod uri;
mod write;

pub use format::{Glb, Gltf};
use schema::json_path;
