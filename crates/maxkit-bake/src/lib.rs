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

mod clips;
mod context;
mod curve;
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
