//! Finding what a ray hits, and what lies in a box or a frustum.
//!
//! # Example: find the texel under a ray
//!
//! ```
//! use maxkit_geometry::picking::{MeshBvh, Ray};
//! use maxkit_geometry::primitives::{Plane, Primitive};
//! use maxkit_math::{Point2, Point3};
//!
//! let floor = MeshBvh::new(&Plane::new(4.0, 4.0).mesh()?)?;
//! let hit = floor.cast(&Ray::new(Point3::new(1.0, 0.0, 5.0), -Point3::Z)).unwrap();
//! assert_eq!((hit.distance, hit.point), (5.0, Point3::X));
//! assert_eq!(hit.uv, Some(Point2::new(0.75, 0.5)));
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

mod box_tree;
mod frustum;
mod mesh_bvh;
mod ray;

pub use frustum::{Containment, Frustum};
pub use mesh_bvh::{MeshBvh, RayHit};
pub use ray::Ray;
