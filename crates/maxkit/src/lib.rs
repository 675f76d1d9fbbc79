//! The core of the 3ds Max SDK, made anew in Rust. It is not affiliated with Autodesk.
//!
//! | module | what it has | feature |
//! |---|---|---|
//! | [`containers`] | `Array`, its plain-data path, `MinHeap` | |
//! | [`math`] | `Point3`, `Matrix3`, `Quat`, the UVW mapper | |
//! | [`refgraph`] | linked objects with notification, cloning, undo and saving | |
//! | `anim` | `Time`, `Interval`, keyed tracks | `anim` |
//! | `mesh` | polygon meshes, map channels, normals, triangulation | `mesh` |
//! | `geometry` | primitives, splines, subdivision, deformers, polygon editing | `geometry` |
//! | `scene` | nodes, modifier stacks, materials, animation | `scene` |
//! | `bake` | a scene as plain data, for your own format or renderer | `formats` (default) |
//! | `formats` | OBJ, glTF, FBX, `.max` and `.mkit` | `formats` (default) |
//! | `preview` | a picture of a scene, drawn on the processor | `preview` |
//! | `report` | what a scene holds, as text or JSON | `report` |
//!
//! Each module is also a crate, such as `maxkit-math`, that you can depend on alone. Search these
//! docs for an SDK name, such as `CloneRef`, to find its counterpart.
//!
//! # Features
//!
//! Without any feature, the crate has the three pillars.
//!
//! | feature | what it adds |
//! |---|---|
//! | `formats` (default) | The modules `formats` and `bake`, and the guide. It turns on `scene`. |
//! | `scene` | The module `scene`. It turns on `anim`, `geometry` and `derive`. |
//! | `geometry` | The module `geometry`. It turns on `mesh`. |
//! | `mesh`, `anim` | That module. |
//! | `derive` | `#[derive(Class)]`, with points, rotations and matrices as parameters. |
//! | `booleans` | Computing Boolean objects, with the crate `manifold-rust`. Without it they show their first operand, and warn. It turns on `geometry`. |
//! | `fbx-read` | Reading FBX, which builds the C library ufbx. Writing FBX needs no feature. It turns on `formats`. |
//! | `gltf-compression` | Reading glTF files that use Draco or meshopt. It turns on `formats`. |
//! | `images` | Converting and packing the textures that glTF cannot take as they are. It turns on `formats`. |
//! | `preview`, `report` | That module. It turns on `formats`. The preview needs `images` to draw textures. |
//! | `rayon` | Mapping and transforming points, evaluating a scene's stacks, and reading and writing large OBJ files, on all cores. |
//! | `serde` | `Serialize` and `Deserialize` for arrays, math types, tracks, meshes and geometry settings. |
//! | `glam`, `mint` | Conversions between the math types and those of that crate. |
//! | `approx` | That crate's approximate comparisons for the math types. |
#![cfg_attr(feature = "formats", doc = include_str!("tour.md"))]

mod error;
#[cfg(feature = "formats")]
pub mod guide;
pub mod prelude;

pub use error::{Error, Result};
#[cfg(feature = "anim")]
#[doc(inline)]
pub use maxkit_anim as anim;
#[cfg(feature = "formats")]
#[doc(inline)]
pub use maxkit_bake as bake;
#[doc(inline)]
pub use maxkit_containers as containers;
#[cfg(feature = "formats")]
#[doc(inline)]
pub use maxkit_formats as formats;
#[cfg(feature = "geometry")]
#[doc(inline)]
pub use maxkit_geometry as geometry;
#[doc(inline)]
pub use maxkit_math as math;
#[cfg(feature = "mesh")]
#[doc(inline)]
pub use maxkit_mesh as mesh;
#[cfg(feature = "preview")]
#[doc(inline)]
pub use maxkit_preview as preview;
#[doc(inline)]
pub use maxkit_refgraph as refgraph;
#[cfg(feature = "report")]
#[doc(inline)]
pub use maxkit_report as report;
#[cfg(feature = "scene")]
#[doc(inline)]
pub use maxkit_scene as scene;
