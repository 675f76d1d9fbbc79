//! Texture coordinates by projection.

mod angle;
mod batch;
mod exact;
mod facing;
mod formula;
mod gizmo;
mod gizmo_matrix;
mod kernel;
mod map_type;
mod mapper;
mod single;
mod tiling;

pub use batch::MapError;
pub use gizmo::{Gizmo, GizmoSize, Placement};
pub use gizmo_matrix::GizmoError;
pub use map_type::MapType;
pub use mapper::{Flip, UvwMapper};
pub use single::MappedPoint;
