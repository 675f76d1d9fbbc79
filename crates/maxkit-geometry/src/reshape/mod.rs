//! Cutting, mirroring, thickening and closing a whole mesh, and turning its faces round.
//!
//! Each function gives a new mesh whose faces have the materials, smoothing, groups, map channels
//! and selection of those that they came from. Lines, points and named vertex data are left out.
//!
//! # Example: complete half a roof, and give it a thickness
//!
//! ```
//! use maxkit_geometry::reshape::{Shell, Symmetry, shell, symmetry};
//! use maxkit_math::Point3;
//! use maxkit_mesh::Mesh;
//!
//! let slope = [[0.0, 0.0, 1.0], [2.0, 0.0, 0.0], [2.0, 5.0, 0.0], [0.0, 5.0, 1.0]];
//! let half = Mesh::from_polygons(slope.map(Point3::from), &[4], [0, 1, 2, 3])?;
//! let roof = symmetry(&half, &Symmetry::default())?;
//! assert_eq!(roof.vertex_count(), 6); // The two on the ridge are welded.
//!
//! let solid = shell(&roof, &Shell::new(0.1, 0.0))?;
//! assert_eq!(solid.vertex_count(), 12);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

mod holes;
mod mirror;
mod orientation;
mod plane;
mod shell;
mod slice;
mod symmetry;

pub use holes::cap_holes;
pub use mirror::{Mirror, MirrorAxes, mirror};
pub use orientation::{flip_faces, unify_faces};
pub use shell::{RimSmoothing, Shell, shell};
pub use slice::{SliceKind, slice};
pub use symmetry::{Symmetry, symmetry};
