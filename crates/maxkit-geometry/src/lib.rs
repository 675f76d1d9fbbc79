//! Functions that make and change a [`Mesh`](maxkit_mesh::Mesh) as 3ds Max does: primitives,
//! splines, subdivision, deformers and polygon editing.
//!
//! # Example: turn a vase, and stand it on a plinth
//!
//! ```
//! use maxkit_geometry::primitives::{ChamferBox, Primitive};
//! use maxkit_geometry::shapes::{Lathe, Spline, Sweep};
//! use maxkit_math::Point3;
//!
//! let profile = [[0.0, 0.0], [3.0, 0.0], [5.0, 4.0], [2.0, 9.0], [3.0, 11.0]];
//! let profile = Spline::polyline(profile.map(|[x, y]| Point3::new(x, y, 0.0)));
//! let vase = Lathe::default().mesh(&profile.into())?;
//! assert_eq!(vase.face_count(), 4 * 16);
//!
//! let plinth = ChamferBox::new(12.0, 12.0, -2.0, 0.25).mesh()?;
//! assert_eq!(plinth.bounds().max.z, 0.0);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```
//!
//! # When to use it
//!
//! Use this crate when you want the mesh and nothing else: it knows no scene and no graph. To keep
//! the settings editable, with undo, animation and saving, use the classes of `maxkit-scene`, which
//! call these functions. If you only need a cube or a sphere to draw, your engine's own primitives
//! will do, and `lyon` suits flat paths. Choose this crate for polygons that you can go on editing,
//! with 3ds Max's parameters, smoothing groups and texture coordinates.
//!
//! | module | what it has |
//! |---|---|
//! | [`primitives`] | boxes, spheres, cylinders, the teapot and other solids |
//! | [`shapes`] | splines, text, caps with holes, solids along splines, Extrude, Lathe, Bevel, Sweep and Loft |
//! | [`boolean`] | union, intersection and subtraction, with the feature `booleans` |
//! | [`subdivide`] | Catmull-Clark subdivision, with map channels and creases |
//! | [`deform`] | bend, taper, twist, skew, stretch, spherify, lattices, noise, waves, relax and push, and soft selection |
//! | [`reshape`] | slice, mirror, symmetry, shell, capping holes and turning faces round |
//! | [`edit`] | an editable polygon mesh: extrude, bevel, connect, weld, and replaying such edits |
//! | [`picking`] | what a ray hits, and what lies in a box or a frustum |
//! | [`wireframe`] | struts along the edges of a mesh, and joints at its vertices |
//! | [`skinning`], [`morphing`] | posing a mesh by bones, and blending it between targets |
//!
//! Axes are right-handed with Z up, and angles are in radians. Results are the same on every
//! system. A request for more than [`MAX_FACES`] is refused before anything is allocated.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

pub mod boolean;
pub mod deform;
pub mod edit;
pub mod morphing;
pub mod picking;
pub mod primitives;
pub mod reshape;
pub mod shapes;
pub mod skinning;
pub mod subdivide;
pub mod wireframe;

mod bezier;
mod error;
mod explicit_normals;
mod faces;
mod limit;
mod sort;
mod surface;

pub use error::GeometryError;
pub use limit::{MAX_FACES, check_face_count};
pub use surface::{FaceForm, Mapping, MeshOptions};
