use maxkit_io::{Error, ReadContext, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::materials::Materials;
use super::stacks::Stacks;
use crate::contents::{ClassKey, Document};
use crate::controllers::{Place, object_offset, place_nodes};
use crate::storage::Budget;

const OBJECT_SLOT: usize = 1;
/// The memory that a node comes to take, and a warning beside its text.
const NODE_BYTES: usize = 1024;
const WARNING_BYTES: usize = 128;

pub(super) fn add_all(
    document: &Document,
    budget: &Budget,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Vec<Handle<Node>>, Error> {
    let nodes: Vec<_> = document.objects_of(ClassKey::NODE).collect();
    let cost = nodes
        .iter()
        .map(|node| NODE_BYTES.saturating_sub(node.chunk().payload.len()))
        .sum();
    budget.spend(cost, || format!("a scene of {} nodes", nodes.len()))?;
    let places = place_nodes(&nodes, budget)?;
    let mut stacks = Stacks::new(document, budget, context.limits().generated_faces);
    let mut materials = Materials::new(document, budget, context.files());

    let mut handles = Vec::with_capacity(nodes.len());
    for (
        &node,
        Place {
            local, mut notes, ..
        },
    ) in nodes.iter().zip(places)
    {
        let mut data = Node::new(node.node_name()).with_transform(local);
        let subject = format!("node \"{}\"", data.name);
        if let Err(damage) = node.check() {
            notes.push(Warning::geometry(format!(
                "is damaged ({damage}); the rest of it is used"
            )));
        }
        data.object_offset = object_offset(node).unwrap_or_else(|damage| {
            notes.push(Warning::geometry(format!(
                "has a damaged object offset ({damage}); it is ignored"
            )));
            Matrix3::IDENTITY
        });
        let handle = scene.add_node(data);
        handles.push(handle);
        let mut has_surface = false;
        match node.slot(OBJECT_SLOT) {
            Some(object) => has_surface = stacks.give(object, handle, scene, &mut notes)?,
            None => notes.push(Warning::geometry("has no object; it has no geometry")),
        }
        if let Some(material) = materials.of_node(node, has_surface, &subject, scene)? {
            scene.set_material(handle, Some(material))?;
        }
        let own = notes.into_iter().map(|note| (subject.clone(), note));
        let of_materials = materials
            .take_notes()
            .map(|(name, note)| (format!("material \"{name}\" of {subject}"), note));
        for (start, note) in own.chain(of_materials) {
            let (message, name) = (format!("{start} {note}"), &scene[handle].name);
            budget.spend(WARNING_BYTES + message.len() + name.len(), || {
                subject.clone()
            })?;
            context.warn(note.with_message(message).with_node(name));
        }
        budget.spend(0, || subject)?;
    }

    for (node, &handle) in nodes.iter().zip(&handles) {
        let parent = node.parent_node().and_then(|parent| {
            nodes
                .binary_search_by_key(&parent.index, |node| node.index)
                .ok()
        });
        if let Some(parent) = parent {
            scene.set_parent(handle, Some(handles[parent]))?;
        }
    }
    Ok(handles)
}
