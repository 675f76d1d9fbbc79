//! A maxkit [`Scene`](maxkit_scene::Scene) as plain data, for file writers and renderers.
//!
//! A scene is live: its meshes come from modifier stacks, and its movement from controllers. Other
//! programs hold less. Baking reduces a scene to what they have in common.
//!
//! # Example: fill vertex and index buffers for a GPU
//!
//! ```
//! use maxkit_bake::{BakedScene, Content, IndexedMesh, Target};
//! use maxkit_math::{Matrix3, Point3};
//! use maxkit_scene::{BoxObject, Node, Scene};
//!
//! let mut scene = Scene::new();
//! let cube = scene.add(BoxObject::new(1.0, 1.0, 1.0));
//! for x in [0.0, 5.0] {
//!     let place = Matrix3::from_translation(Point3::X * x);
//!     let node = scene.add_node(Node::new("Crate").with_transform(place));
//!     scene.set_object(node, cube)?;
//! }
//! let baked = BakedScene::new(&scene, None, &Target::new("the renderer"))?;
//!
//! // One pair of buffers for each mesh, however many nodes show it.
//! let mut buffers = Vec::new();
//! for mesh in &baked.meshes {
//!     let indexed = IndexedMesh::new(&mesh.mesh)?;
//!     let vertices = indexed.positions.iter().zip(&indexed.normals);
//!     let vertices: Vec<[Point3; 2]> = vertices.map(|(&point, &normal)| [point, normal]).collect();
//!     let vertex_bytes: Vec<u8> = bytemuck::cast_slice(&vertices).to_vec();
//!     let index_bytes: Vec<u8> = bytemuck::cast_slice(&indexed.indices).to_vec();
//!     buffers.push((vertex_bytes, index_bytes));
//! }
//! assert_eq!(buffers.len(), 1);
//! // The hard edges split a cube's 8 vertices into 24.
//! assert_eq!((buffers[0].0.len(), buffers[0].1.len()), (24 * 24, 36 * 4));
//!
//! // One draw call for each object.
//! let worlds = baked.world_transforms(None);
//! let mut draws = Vec::new();
//! for object in &baked.objects {
//!     if let Content::Mesh(mesh) = object.content {
//!         draws.push((mesh.index(), worlds[object.node.index()]));
//!     }
//! }
//! assert_eq!(draws[1].1.translation().x, 5.0);
//! # Ok::<(), maxkit_io::Error>(())
//! ```
//!
//! # The promise
//!
//! At any time, the baked scene has the shapes of the live one, or one of its
//! [`problems`](BakedScene::problems) names the node. A node that is named may take its descendants
//! and the skins on them along. This holds for your own classes too, since it is decided from the
//! intervals for which the scene says that each result is valid.
//!
//! - Keys that the target can hold are handed on. Other movement is sampled at every frame, and
//!   between frames until a straight line is within 0.1 % of an axis and 0.02 % of the path's size.
//!   A jump becomes two keys about 10 µs apart.
//! - A clip covers its own keys. It grows to time zero, to the keys outside any animation and to
//!   the scene's time range if something moves there. What still goes on, as a cycle does, is a note.
//! - A mesh that changes other than by its skin and morph targets stays as it is at rest.
//! - Modifiers above a skin or morph targets are applied before them. The result is compared with
//!   the live mesh at rest and at up to 28 times of each clip.
//!
//! # What to use
//!
//! | you need | use |
//! |---|---|
//! | A hierarchy with skins, morph targets and keys, as FBX or an engine holds it | [`BakedScene`], for a [`Target`] |
//! | Finished meshes in the world at one time, as OBJ or a viewport holds them | [`PosedMesh`] |
//! | Triangles with one value of each attribute for a vertex | [`IndexedMesh`], or [`triangles`] to make the arrays yourself |
//! | To keep the order and the numbers of the file that a scene was read from | [`plan`] |
//!
//! Each part keeps the handle that it came from, and meshes share their arrays with the scene.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

pub mod plan;
pub mod triangles;

mod checks;
mod clips;
mod context;
mod curve;
mod layers;
mod materials;
mod meshes;
mod nodes;
mod objects;
mod posed;
mod rest;
mod scene;
mod space;
mod target;
mod transform;

pub use clips::{Channel, Clip};
pub use curve::{Curve, Interpolation, Property};
pub use layers::{BakedLayer, LayerId};
pub use materials::used_materials;
pub use meshes::{BakedMesh, BakedMorph, BakedSkin, Joint, MeshId};
pub use nodes::{BakedNode, NodeRole};
pub use objects::{BakedObject, Camera, Content};
pub use plan::NodeId;
pub use posed::PosedMesh;
pub use scene::BakedScene;
pub use space::Space;
pub use target::{Keys, Target};
pub use transform::Transform;
pub use triangles::IndexedMesh;
