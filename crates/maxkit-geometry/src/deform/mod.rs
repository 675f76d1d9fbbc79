//! Deformers, which move the selected vertices of a mesh and leave its faces and map channels.
//!
//! A [`Deformer`] says where one point goes, and [`deform`] applies it to a mesh in a [`Space`].
//!
//! # Example: bend a strip into a quarter of a circle
//!
//! ```
//! use maxkit_geometry::deform::{Bend, Space, deform};
//! use maxkit_math::Point3;
//! use maxkit_mesh::Mesh;
//!
//! let top = Point3::new(0.0, 0.0, std::f32::consts::FRAC_PI_2);
//! let mut strip = Mesh::from_triangles([Point3::ZERO, Point3::Y, top], [[0, 1, 2]])?;
//! let mut bend = Bend::default();
//! bend.angle = 90_f32.to_radians();
//!
//! let space = Space::around(&strip);
//! deform(&mut strip, &bend, &space)?;
//! assert!(strip.positions()[2].abs_diff_eq(Point3::new(1.0, 0.0, 1.0), 1e-6));
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

mod along_axis;
mod apply;
mod axis;
mod lattice;
mod noise;
mod perlin;
mod relax_and_push;
mod soft_selection;
mod spherify;
mod wave;

pub use along_axis::{Bend, Skew, Stretch, Taper, TaperEffect, Twist};
pub use apply::{Deformer, Space, deform};
pub use axis::Limits;
pub use lattice::{Interpolation, Lattice, Outside};
pub use noise::Noise;
pub use relax_and_push::{Relax, push, relax};
pub use soft_selection::{Falloff, soften_selection};
pub use spherify::Spherify;
pub use wave::Wave;
