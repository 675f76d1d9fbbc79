//! The public API against independent models: formulas in `f64`, glam, and 3ds Max's own output.

mod affine;
mod bits;
mod box3;
mod euler;
mod gizmo;
#[cfg(all(feature = "approx", feature = "glam", feature = "mint"))]
mod interop;
mod mapping;
mod mapping_model;
mod matrix;
#[cfg(feature = "rayon")]
mod parallel;
mod point;
mod quat;
mod shared_data;
#[cfg(feature = "serde")]
mod stored;
mod support;
