//! Reads Wavefront OBJ files and their MTL material libraries into a maxkit
//! [`Scene`](maxkit_scene::Scene), and writes a scene as such files.
//!
//! # Example: read a model and its materials from memory, and write them back
//!
//! ```
//! use maxkit_io::{Destination, MemoryFiles, ReadOptions, Source, WriteOptions};
//! use maxkit_obj::Obj;
//! use maxkit_scene::Scene;
//!
//! let text = b"mtllib sail.mtl\no Sail\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n";
//! let mut files = MemoryFiles::new();
//! files.insert("sail.mtl", "newmtl red\nKd 1 0 0\n");
//! let mut scene = Scene::new();
//! let source = Source::bytes(text).with_side_files(&files);
//! let sail = maxkit_io::read(&Obj, &mut scene, source, &ReadOptions::default())?.nodes[0];
//! assert_eq!(scene.mesh(sail)?.map(|mesh| mesh.face_count()), Some(1));
//!
//! let (mut model, mut rest) = (Vec::new(), MemoryFiles::new());
//! let destination = Destination::stream(&mut model).with_name("boat.obj").with_side_files(&mut rest);
//! maxkit_io::write(&Obj, &scene, destination, &WriteOptions::default())?;
//! assert!(rest.get("boat.mtl").is_some());
//! # Ok::<(), maxkit_io::Error>(())
//! ```
//!
//! # When to use it
//!
//! Use it to change a model and write it again. Polygons, smoothing groups, the order of vertices
//! and every MTL statement survive, and a sloppy file is repaired with a warning. If you only load
//! triangles to draw them, `tobj` is smaller and gives you plain arrays. `maxkit-formats` adds the
//! other formats, and chooses by the extension.
//!
//! With the feature `rayon`, large files are read and written on all cores, with the same result.
#![doc = include_str!("../docs/obj.md")]

// Reading goes `text`, `parse`, `read`, `to_scene`; writing goes `from_scene`, `write`. What no
// scene type holds travels between the two as app data: see `layout` and `mtl::records`.

mod app_data;
mod colors;
mod details;
mod format;
mod from_scene;
mod layout;
mod materials;
mod mtl;
mod parallel;
mod parse;
mod pool;
mod precision;
mod read;
mod text;
mod to_scene;
mod write;

pub use format::Obj;
