//! The meshes that objects and modifiers store.

mod arrays;
mod bits;
mod channels;
mod edges;
mod faces;
mod level;
mod normals;
mod polygon_records;
mod polygons;
mod positions;
mod triangles;
mod unwrapped;

pub(crate) use arrays::{indices, point, points, word};
pub(crate) use bits::Bits;
pub(crate) use level::SelectionLevel;
pub(crate) use normals::StoredNormals;
pub(crate) use polygons::read as read_polygons;

pub(crate) use triangles::read as read_triangles;
pub(crate) use unwrapped::Unwrapped;
