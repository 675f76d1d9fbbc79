//! Bezier splines, the shapes that are made of them, and the meshes that are made of shapes.
//!
//! # Example: make a washer
//!
//! ```
//! use maxkit_geometry::shapes::{Extrude, Shape, Spline, Sweep};
//!
//! let outline = Shape::new(vec![Spline::circle(10.0), Spline::circle(4.0)]);
//! let washer = Extrude::new(2.0).mesh(&outline)?;
//! assert_eq!(washer.bounds().max.to_array(), [10.0, 10.0, 2.0]);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```
//!
//! A [`Shape`] holds [`Spline`]s, and says how finely they are cut into [`Polyline`]s. Caps,
//! [`Extrude`], [`Lathe`] and [`Bevel`] look at the closed splines from +Z. One that lies inside
//! an odd number of others is a hole, whichever way it runs.

mod along;
mod arcs;
mod bevel;
mod cap;
mod extrude;
mod frames;
mod helix;
mod lathe;
mod loft;
mod nesting;
mod path_deform;
mod path_sweep;
mod polygons;
mod polyline;
mod rings;
mod shape;
mod spline;
mod sweep;
mod text;
mod thickness;
mod walls;

pub use along::Pace;
pub use arcs::Arc;
pub use bevel::{Bevel, BevelLevel};
pub use extrude::Extrude;
pub use helix::Helix;
pub use lathe::Lathe;
pub use loft::{Loft, LoftScale};
pub use path_deform::PathDeform;
pub use path_sweep::PathSweep;
pub use polygons::{NGon, Star};
pub use polyline::{Interpolation, Polyline};
pub use shape::Shape;
pub use spline::{Knot, KnotKind, SegmentKind, Spline};
pub use sweep::{Finish, MaterialIds, Sweep};
pub use text::{Alignment, Glyph, Text};
pub use thickness::{Section, Thickness};
