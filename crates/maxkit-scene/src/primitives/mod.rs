//! Objects made from a few parameters, with 3ds Max's order of vertices and faces.

mod box_object;
mod builder;
mod cylinder;
mod plane;
mod sphere;

pub use box_object::BoxObject;
pub use cylinder::CylinderObject;
pub use plane::PlaneObject;
pub use sphere::SphereObject;
