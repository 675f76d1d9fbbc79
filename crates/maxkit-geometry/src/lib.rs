//! Algorithms that make and change meshes. They know no scene and no graph.

mod error;
mod limit;

pub use error::GeometryError;
pub use limit::{MAX_FACES, check_face_count};
