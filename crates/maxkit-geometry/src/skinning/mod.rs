//! Bending a mesh with bones, by linear blend skinning.
//!
//! # Example: lift the corner that belongs to the second bone
//!
//! ```
//! use maxkit_geometry::skinning::{Influence, SkinWeights, skin};
//! use maxkit_math::{Matrix3, Point3};
//! use maxkit_mesh::Mesh;
//!
//! let mut mesh = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Y], [[0, 1, 2]])?;
//! let weights = SkinWeights::uniform(1, [0, 0, 1].map(|bone| Influence::new(bone, 1.0)))?;
//! let pose = [Matrix3::IDENTITY, Matrix3::from_translation(Point3::Z)];
//! skin(&mut mesh, &weights, &pose, Matrix3::IDENTITY)?;
//! assert_eq!(mesh.positions()[2], Point3::new(0.0, 1.0, 1.0));
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

mod kernel;
mod palette;
mod pose;
#[cfg(feature = "serde")]
mod serialization;
mod weights;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use pose::{skin, skin_points};
pub use weights::{Influence, SkinWeights};
