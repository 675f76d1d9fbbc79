//! Controllers that place or turn a node by other nodes, each of which counts by its weight.

mod axes;
mod look_at;
mod orientation;
mod path;
mod position;
mod target;

pub use look_at::LookAtConstraint;
pub use orientation::OrientationConstraint;
pub use path::{FollowPath, PathConstraint};
pub use position::PositionConstraint;
pub use target::{Constraint, ConstraintTarget};
