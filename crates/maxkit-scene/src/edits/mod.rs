//! Modifiers that hold edits, or the result of edits.

mod edit_mesh;
mod edit_poly;
mod picked;
mod select;
mod stored_result;
mod surface;
mod unwrap;

pub use edit_mesh::EditMesh;
pub use edit_poly::EditPoly;
pub use picked::Picked;
pub use select::Select;
pub use stored_result::StoredResult;
pub use surface::{AssignMaterialId, EditNormals, Smooth};
pub use unwrap::UnwrapUvw;

use maxkit_refgraph::{DuplicateClass, Registry};

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<EditPoly>()?
        .register::<EditMesh>()?
        .register::<UnwrapUvw>()?
        .register::<StoredResult>()?
        .register::<Select>()?
        .register::<Smooth>()?
        .register::<AssignMaterialId>()?
        .register::<EditNormals>()
}
