//! Objects that are not made from parameters, such as a mesh that a file stored or a Boolean.

mod boolean;
mod mesh_chunks;
mod mesh_object;
mod placeholder;

use maxkit_refgraph::{DuplicateClass, Registry};

pub use boolean::{BooleanObject, BooleanOperand};
pub use mesh_object::MeshObject;
pub use placeholder::PlaceholderObject;

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<BooleanObject>()?
        .register::<BooleanOperand>()?
        .register::<MeshObject>()?
        .register::<PlaceholderObject>()
}
