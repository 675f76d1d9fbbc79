//! Cameras. They look along their object's -Z, with +Y up.

mod orthographic;
mod perspective;

use maxkit_refgraph::{DuplicateClass, Registry};

pub use orthographic::OrthographicCamera;
pub use perspective::{FieldAxis, PerspectiveCamera};

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<PerspectiveCamera>()?
        .register::<OrthographicCamera>()
}
