//! What primitives and swept shapes share: their options, and the gathering of their faces.

mod angle;
mod builder;
mod map_vertices;
mod options;
mod quad;

pub(crate) use angle::{around, fraction, turn};
pub(crate) use builder::{Builder, Corner, Surface};
pub use options::{FaceForm, Mapping, MeshOptions};
pub(crate) use quad::Split;
