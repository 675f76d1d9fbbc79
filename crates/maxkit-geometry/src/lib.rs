//! Algorithms that make and change meshes. They know no scene and no graph.

mod error;
mod limit;
pub mod morphing;
pub mod skinning;
mod vertex_normals;

pub use error::GeometryError;
pub use limit::{MAX_FACES, check_face_count};
