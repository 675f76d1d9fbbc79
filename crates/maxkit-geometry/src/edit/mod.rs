//! Editing polygons by number: extrude, bevel, chamfer, bridge, cut, weld and the rest.
//!
//! # Example: a tower on a floor
//!
//! ```
//! use maxkit_geometry::edit::{Extrusion, PolyMesh};
//! use maxkit_math::Point3;
//! use maxkit_mesh::Mesh;
//!
//! let corners = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]].map(|[x, y]| Point3::new(x, y, 0.0));
//! let mut model = PolyMesh::from_mesh(&Mesh::from_polygons(corners, &[4], [0, 1, 2, 3])?);
//! model.inset(&[0], Extrusion::Group, 1.0)?;
//! model.extrude(&[0], Extrusion::Group, 10.0)?;
//!
//! let tower = model.to_mesh()?;
//! assert_eq!(tower.face_count(), 9);
//! assert_eq!(tower.positions()[8], Point3::new(1.0, 1.0, 10.0));
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```
//!
//! A [`Mesh`](maxkit_mesh::Mesh) has fixed faces and no edges. A [`PolyMesh`] has both, and its
//! methods change them. They number new elements as 3ds Max's Edit Poly modifier does, as far as
//! saved scenes show, so that a list of [`Operation`]s from a file can be
//! [replayed](PolyMesh::replay). A [`MeshDelta`] is what the older Edit Mesh modifier stores.

mod attributes;
mod bridge;
mod chamfer;
mod connect;
mod convert;
mod create;
mod cut;
mod delete;
mod delta;
mod disjoint_sets;
mod dissolve;
mod extrude;
mod layers;
mod manifold;
mod moves;
mod operation;
mod poly_mesh;
mod properties;
mod replay;
mod ridges;
mod seams;
mod select;
mod split;
mod tessellate;
mod topology;
mod transfer;
mod triangles;
mod weld;

pub use attributes::{
    assign_material_id, assign_smoothing, auto_smooth, override_normals, select_in_triangles,
};
pub use chamfer::{Chamfer, ChamferKind};
pub use connect::Connection;
pub use cut::{Cut, CutStart};
pub use delete::LooseVertices;
pub use delta::{FaceChange, MapDelta, MeshDelta};
pub use extrude::Extrusion;
pub use operation::{Edit, Operation};
pub use poly_mesh::{Element, PolyMesh};
pub use replay::ReplayError;
pub use transfer::{Likeness, likeness, transfer_map};
pub use triangles::to_triangles;
