//! Points and vectors in two and three dimensions.

mod methods;
mod operators;
mod point2;
mod point3;

pub use point2::Point2;
pub use point3::Point3;
