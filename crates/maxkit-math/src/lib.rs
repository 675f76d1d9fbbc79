#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

mod affine;
mod axis;
mod box3;
mod euler;
mod float;
mod interop;
mod mapping;
mod matrix3;
#[cfg(feature = "rayon")]
mod parallel;
mod point;
mod rotation;
#[cfg(test)]
mod samples;
mod simd;
mod wide;

pub use affine::AffineParts;
pub use axis::{Axis, MainAxis};
pub use box3::Box3;
pub use euler::EulerOrder;
pub use float::DEFAULT_TOLERANCE;
pub use mapping::{
    Flip, Gizmo, GizmoError, GizmoSize, MapError, MapType, MappedPoint, Placement, UvwMapper,
};
pub use matrix3::Matrix3;
pub use point::{Point2, Point3};
pub use rotation::{AngAxis, Quat};
