//! Rotations that are not matrices.

mod ang_axis;
mod quat;

pub use ang_axis::AngAxis;
pub use quat::Quat;
