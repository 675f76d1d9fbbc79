//! Solids made from a few numbers, with 3ds Max's order of vertices and faces.
//!
//! # Example: make half of a tube
//!
//! ```
//! use maxkit_geometry::primitives::{Primitive, Slice, Tube};
//!
//! let mut gutter = Tube::new(5.0, 4.5, 100.0);
//! gutter.slice = Some(Slice::new(std::f32::consts::PI, 0.0));
//! let mesh = gutter.mesh()?;
//! assert_eq!(mesh.bounds().size().z, 100.0);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```
//!
//! Z is up, and angles are in radians from +X, anticlockwise. A count that is too small is raised
//! to the least that works. A solid of negative height hangs down and still faces outwards.

mod bone;
mod chamfer_box;
mod cuboid;
mod cylinder;
mod frustum;
mod geosphere;
mod plane;
mod polygonal;
mod primitive;
mod prism;
mod profile;
mod pyramid;
mod revolved;
mod ring;
mod rounded;
mod slice;
mod sphere;
mod tank;
mod teapot;
mod torus;
mod tube;

pub use bone::Bone;
pub use chamfer_box::ChamferBox;
pub use cuboid::Cuboid;
pub use cylinder::{Cone, Cylinder};
pub use geosphere::{GeoSphere, Polyhedron};
pub use plane::Plane;
pub use polygonal::{Gengon, Prism};
pub use primitive::Primitive;
pub use pyramid::Pyramid;
pub use rounded::{Capsule, ChamferCylinder};
pub use slice::Slice;
pub use sphere::Sphere;
pub use tank::Tank;
pub use teapot::Teapot;
pub use torus::{Torus, TorusSmoothing};
pub use tube::Tube;
