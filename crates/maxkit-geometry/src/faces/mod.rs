//! What subdivision, deformers and reshaping need to know of a mesh, or do to one.

mod join;
mod normals;
mod rebuild;
mod sides;

pub(crate) use join::{MapVertices, join};
pub(crate) use normals::{corner_angles, vertex_normals};
pub(crate) use rebuild::{Corner, Rebuild, inherit_face_attributes};
pub(crate) use sides::{NONE, Sides, sides_of};
