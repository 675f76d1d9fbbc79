//! Polygon meshes with map channels, normals, triangulation and UVW mapping.
//!
//! A [`Mesh`] is valid by construction: every index is in range, every number is finite and
//! every face has at least three corners. A call that fails changes nothing.
//!
//! # Example: give a mesh texture coordinates
//!
//! ```
//! use maxkit_math::{Point3, UvwMapper};
//! use maxkit_mesh::{ChannelId, Mesh, MeshError};
//!
//! fn main() -> Result<(), MeshError> {
//!     let corners = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];
//!     let mut mesh = Mesh::from_triangles(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])?;
//!     mesh.apply_uvw_map(&UvwMapper::default(), ChannelId::TEXTURE)?;
//!     assert_eq!(mesh.channel(ChannelId::TEXTURE).unwrap().values().len(), 12);
//!     Ok(())
//! }
//! ```
//!
//! # What a mesh holds
//!
//! | term | meaning |
//! |---|---|
//! | vertex | a position, which faces share |
//! | face | a polygon, counter-clockwise seen from outside |
//! | corner | one use of a vertex by a face; corners are numbered through the whole mesh, face by face |
//! | map channel | [`CornerValues`] under a [`ChannelId`]: texture coordinates or colours |
//!
//! Cloning a mesh copies no array, and an attribute that was never set takes no memory.
//!
//! A mesh also carries what one modifier hands to the next: a [`Selection`], its [`MeshKind`], the
//! [diagonals](Mesh::set_diagonals) of its polygons, [`Crease`]s and an editor's [`Numbering`].
//!
//! A mesh can hold what files bring besides faces: points and lines as [`Strand`]s, [`Tangent`]s,
//! and any other [`VertexData`].
//!
//! With the feature `serde`, a mesh can be stored by any serde codec. It is validated as it is
//! read, and what one release wrote is read by every later one.
//!
//! The `guide` module gives the rules and formulas of mapping.

#[doc = include_str!("../docs/mapping.md")]
pub mod guide {}

pub mod buffer;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

mod array;
mod attributes;
mod channel_id;
mod corner_values;
mod crease;
mod diagonals;
mod error;
mod face;
mod face_data;
mod face_groups;
#[doc(hidden)]
pub mod huge_pages;
mod kind;
mod mapping;
mod mesh;
mod normals;
mod numbering;
mod point_buffer;
mod selection;
#[cfg(feature = "serde")]
mod serialization;
mod sorted_map;
mod strand;
mod tangents;
mod topology;
mod transform;
mod triangulate;
mod vector;
mod vertex_data;

pub use channel_id::ChannelId;
pub use corner_values::CornerValues;
pub use crease::Crease;
pub use error::MeshError;
pub use face::Face;
pub use face_data::{EdgeVisibility, MaterialId, SmoothingGroups};
pub use face_groups::FaceGroups;
pub use kind::MeshKind;
pub use mapping::{MapOptions, MappingRules};
pub use mesh::Mesh;
pub use numbering::Numbering;
pub use selection::Selection;
pub use strand::{Strand, StrandKind};
pub use tangents::Tangent;
pub use triangulate::Triangle;
pub use vertex_data::{NumberType, VertexData, VertexLayout};
