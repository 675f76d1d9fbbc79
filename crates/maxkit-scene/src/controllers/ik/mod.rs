//! Inverse kinematics for a limb of two bones.

mod controller;
mod limb;

pub use controller::{IkJoint, TwoBoneIk};
