use maxkit_anim::Time;
use maxkit_io::{Error, Phase, ReadContext, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::attributes;
use super::materials::Materials;
use super::node_data::{self, OBJECT_SLOT};
use super::organisation::Organisation;
use super::skeletons::Skeletons;
use super::stacks::Stacks;
use crate::contents::{ClassKey, Document, Object};
use crate::controllers::{Evaluator, Rig};
use crate::fidelity::Fidelity;
use crate::storage::Budget;

/// The memory that a node comes to take, and a warning beside its text.
const NODE_BYTES: usize = 1024;
const WARNING_BYTES: usize = 128;

/// Returns the nodes that show the objects, each with how near its faces are to those of 3ds Max.
pub(super) fn add_all<'a>(
    document: &'a Document,
    slider: Option<Time>,
    budget: &'a Budget,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Vec<(Handle<Node>, Fidelity)>, Error> {
    let nodes: Vec<_> = document.objects_of(ClassKey::NODE).collect();
    let cost = nodes
        .iter()
        .map(|node| NODE_BYTES.saturating_sub(node.chunk().payload.len()))
        .sum();
    budget.spend(cost, || format!("a scene of {} nodes", nodes.len()))?;

    let organisation = Organisation::add(document, budget, scene, context)?;
    let data_of = |node: Object<'a>, evaluator: &mut Evaluator<'a>| {
        let mut data = node_data::read(node, evaluator);
        data.attributes = attributes::of_node(node, node.slot(OBJECT_SLOT), document, evaluator);
        data
    };
    let enrol = |node, handle, scene: &mut Scene| organisation.enrol(node, handle, scene);

    // Skins and cameras need all nodes to be in their places, so the objects come afterwards.
    let mut rig = Rig::add(&nodes, data_of, enrol, slider, budget, scene)?;
    let skeletons = Skeletons::of(document, budget);
    rig.apply_fallbacks(
        skeletons.all_bones(),
        |node| skeletons.is_rigid_mesh(node),
        budget,
        scene,
    )?;
    rig.check_inheritance(budget, scene);

    let mut stacks = Stacks::new(document, &rig, budget, context.limits().generated_faces);
    let mut materials = Materials::new(document, budget, context.files());
    let in_english = document.translator();
    let mut added = Vec::with_capacity(nodes.len());
    for (index, placed) in rig.nodes.iter().enumerate() {
        (context.options().monitor).report_item(Phase::Building, index, rig.nodes.len())?;
        let (node, mut notes) = (placed.object, placed.notes.clone());
        let subject = format!("node \"{}\"", scene[placed.handle].name);
        let handle = skeletons.carrier_of(node, placed.handle, &rig, &mut notes, scene)?;
        if handle != placed.handle {
            enrol(node, handle, scene)?;
        }
        let (mut has_surface, mut fidelity) = (false, Fidelity::Exact);
        match node.slot(OBJECT_SLOT) {
            Some(object) => {
                let state = stacks.assign(object, handle, scene, &mut notes)?;
                has_surface = state.faces > 0 || state.is_shape;
                fidelity = state.fidelity_of_count();
            }
            None => notes.push(Warning::geometry("has no object; it has no geometry")),
        }
        notes.extend(skeletons.note_renderable_bone(node));
        added.push((handle, fidelity));
        if let Some(material) = materials.of_node(node, has_surface, &subject, scene)? {
            scene.set_material(handle, Some(material))?;
        }
        let own = notes.into_iter().map(|note| (subject.clone(), note));
        let of_materials = materials
            .take_notes()
            .map(|(name, note)| (format!("material \"{name}\" of {subject}"), note));
        for (start, note) in own.chain(of_materials) {
            let (message, name) = (format!("{start} {note}"), &scene[placed.handle].name);
            budget.spend(WARNING_BYTES + message.len() + name.len(), || {
                subject.clone()
            })?;
            context.warn(in_english(note).with_message(message).with_node(name));
        }
        budget.spend(0, || subject)?;
    }
    organisation.finish(budget, scene)?;
    rig.store_constrained_transforms(budget, scene)?;
    Ok(added)
}
