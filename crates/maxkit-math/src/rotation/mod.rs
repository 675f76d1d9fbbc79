//! Rotations that are not matrices.

mod ang_axis;
mod interpolate;
mod quat;

pub use ang_axis::AngAxis;
pub use quat::Quat;
