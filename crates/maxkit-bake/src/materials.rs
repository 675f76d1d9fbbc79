//! The materials on a mesh.

use std::collections::{BTreeMap, HashSet};

use maxkit_mesh::{MaterialId, Mesh, Strand};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Node, Scene, SceneError};

/// The material that `node` has for each material id that `mesh` uses. Ids without one are left
/// out. [`Scene::plain_material`] gives a material's values and textures.
///
/// # Errors
/// If the handle is stale.
pub fn used_materials(
    scene: &Scene,
    node: Handle<Node>,
    mesh: &Mesh,
) -> Result<BTreeMap<MaterialId, AnyHandle>, SceneError> {
    let ids = mesh.material_ids().unwrap_or(&[MaterialId(0)]);
    let of_faces = ids.chunk_by(PartialEq::eq).map(|run| run[0]);
    let (mut materials, mut seen) = (BTreeMap::new(), HashSet::new());
    for id in of_faces.chain(mesh.strands().iter().map(Strand::material_id)) {
        if seen.insert(id) {
            materials.extend(scene.any_face_material(node, id)?.map(|it| (id, it)));
        }
    }
    Ok(materials)
}
