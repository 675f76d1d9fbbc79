//! A polygon mesh as triangles, with one value of each attribute for a vertex.
//!
//! [`IndexedMesh`] makes all the arrays at once. For a large mesh, [`Triangles`] and
//! [`SplitVertices`] let you make them a block at a time. They hold only what differs from the
//! mesh's own arrays.
//!
//! ```
//! use maxkit_bake::triangles::{SplitVertices, Triangles};
//! use maxkit_math::Point3;
//! use maxkit_mesh::Mesh;
//!
//! // Two flat triangles that meet at a right angle.
//! let points = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];
//! let mesh = Mesh::from_triangles(points, [[0, 1, 2], [0, 3, 1]])?;
//! let (triangles, mut vertices) = (Triangles::new(&mesh)?, SplitVertices::new(&mesh));
//! vertices.split_by_values(&mesh.try_corner_normals()?, |_, normal| normal.to_array())?;
//!
//! let indices: Vec<u32> = (0..6).map(|at| vertices.of_corner(triangles.corner(at))).collect();
//! assert_eq!(indices, [0, 1, 2, 4, 3, 5]);
//! assert_eq!(vertices.source(5), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod faces;
mod indexed;
mod overlay;
mod vertices;

pub use faces::Triangles;
pub use indexed::{Changed, IndexedMesh};
pub use vertices::SplitVertices;
