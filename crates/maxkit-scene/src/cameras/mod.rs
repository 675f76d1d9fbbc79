//! Cameras. They look along their object's -Z, with +Y up.
//!
//! Their lengths are in the scene's unit, and no node's scale applies to them.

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
