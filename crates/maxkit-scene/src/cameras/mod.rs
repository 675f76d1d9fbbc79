//! Cameras. They look along their object's -Z, with +Y up.

mod orthographic;
mod perspective;

pub use orthographic::OrthographicCamera;
pub use perspective::{FieldAxis, PerspectiveCamera};
