//! From a file to a scene. Every mesh is planned, and its size allowed, before any is decoded.

mod accessor;
mod budget;
mod buffers;
mod document;
mod faults;
mod hierarchy;
mod losses;
mod materials;
mod mesh;
mod plan;
mod transform;

use std::collections::HashMap;

use maxkit_io::{Error, ReadContext};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{MeshObject, Node, Scene, Stack, Unit};

use super::glb;
use super::schema::{Document, Whole};
use budget::Budget;
use buffers::Buffers;
use faults::{item, within};
use hierarchy::Hierarchy;
use materials::Materials;
use plan::Planner;

/// Reads either container.
pub(crate) fn read(
    bytes: &[u8],
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    let chunks = glb::split(bytes)?;
    let document = document::parse(chunks.json, context)?;
    let hierarchy = Hierarchy::of(&document, context)?;
    losses::warn(&document, &hierarchy, context);
    let buffers = Buffers::load(&document, chunks.binary, context)?;
    let budget = Budget::new(context.limits(), buffers.stored_bytes());
    let looks = add_meshes(&document, &hierarchy, &buffers, &budget, scene, context)?;

    let mut handles = HashMap::new();
    for index in hierarchy.in_file_order() {
        let source = &document.nodes[index.0];
        let mesh_name = || document.meshes[source.mesh?.0].name.as_deref();
        let name = source
            .name
            .as_deref()
            .or_else(mesh_name)
            .unwrap_or_default();
        if source.name.is_none() {
            budget.spend(name.len(), 1)?;
        }
        let transform = transform::of(source).map_err(within("node", index))?;
        let node = scene.add_node(Node::new(name).with_transform(transform));
        if let Some(look) = source.mesh.and_then(|mesh| looks.get(&mesh)) {
            scene.set_object(node, look.stack)?;
            scene.set_material(node, look.material)?;
        }
        handles.insert(index, node);
    }
    // From the top down, no link has descendants to notify.
    for &parent in hierarchy.top_down() {
        for child in &document.nodes[parent.0].children {
            scene.set_parent(handles[child], Some(handles[&parent]))?;
        }
    }
    Ok(Some(Unit::METRE))
}

/// What the nodes that show one glTF mesh are given.
struct Look {
    stack: Handle<Stack>,
    material: Option<AnyHandle>,
}

/// Meshes that differ only in their materials get one stack. Those without triangles get no look.
fn add_meshes(
    document: &Document,
    hierarchy: &Hierarchy,
    buffers: &Buffers<'_>,
    budget: &Budget,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<HashMap<Whole, Look>, Error> {
    let mut planner = Planner::new(document, buffers, budget);
    for index in hierarchy.meshes(document) {
        let mesh = item(&document.meshes, "mesh", index)?;
        planner.add(index, mesh).map_err(within("mesh", index))?;
    }
    let mut materials = Materials::new(document, buffers, budget);
    let mut looks = HashMap::new();
    for plan in planner.finish(context)? {
        let mesh = mesh::build(&plan).map_err(within("mesh", plan.meshes[0]))?;
        let object = scene.add(MeshObject::new(mesh));
        let stack = scene.add_stack(object)?;
        for &index in &plan.meshes {
            let material = materials.of_mesh(&document.meshes[index.0], scene, context)?;
            looks.insert(index, Look { stack, material });
        }
    }
    Ok(looks)
}
