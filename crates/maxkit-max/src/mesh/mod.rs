//! The meshes that Editable Mesh and Editable Poly objects store.

mod arrays;
mod channels;
mod faces;
mod normals;
mod polygons;
mod triangles;

use maxkit_io::Warning;
use maxkit_mesh::Mesh;

use super::contents::{ClassKey, Object};
use super::storage::{ChunkId, Damage};

const MESH: ChunkId = 0x08FE;

/// Reads an editable object's mesh. Each attribute that is lost or mended adds to `notes`.
pub(super) fn read(object: Object<'_>, notes: &mut Vec<Warning>) -> Result<Mesh, Damage> {
    object.check()?;
    let chunk = object
        .chunk()
        .child(MESH)
        .ok_or_else(|| Damage::new("it holds no mesh"))?;
    match object.key() {
        ClassKey::EDITABLE_POLY => polygons::read(chunk, notes),
        _ => triangles::read(chunk, notes),
    }
}
