//! A node's own transform controller, as far as it needs no other node.

use maxkit_io::Warning;
use maxkit_math::{Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{LinkConstraint, LookAt, Node, Scene, SceneError};

use super::animated::{Animated, Inputs};
use super::biped::{Bipeds, BoneMotion};
use super::constraints::Constraint;
use super::evaluator::Evaluator;
use super::ik::Chains;
use super::matrices::CONTROLLER_SLOT;
use super::targets::Constraints;
use super::transform::Parts;
use crate::contents::{ClassKey, Object};

const LOOK_POSITION_SLOT: usize = 1;
const LOOK_ROLL_SLOT: usize = 2;
const LOOK_SCALE_SLOT: usize = 3;
const LINKED_TRANSFORM_SLOT: usize = 0;

/// The rigs that place several nodes at once.
pub(super) struct Systems<'a> {
    pub(super) bipeds: Bipeds,
    pub(super) chains: Chains<'a>,
}

pub(super) struct AddedNode<'a> {
    pub(super) handle: Handle<Node>,
    pub(super) has_controller: bool,
    /// It is to be given its nodes once they all exist.
    pub(super) constraint: Option<Constraint<'a>>,
}

/// Adds a node where it is at frame 0, with the controllers that move it.
pub(super) fn add_node<'a>(
    node: Object<'a>,
    mut data: Node,
    systems: &mut Systems<'a>,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Result<AddedNode<'a>, SceneError> {
    let controller = node.slot(CONTROLLER_SLOT);
    let controller = controller.map(|own| systems.chains.own_transform(node, own).unwrap_or(own));
    evaluator
        .budget
        .owe(controller.map_or(0, Object::chunk_count));
    let (motion, notes) = systems.bipeds.take(node);
    notes.into_iter().for_each(|note| evaluator.note(note));

    let (mut parts, mut constraint) = (Parts::default(), None);
    match (motion, controller) {
        (Some(motion), _) => parts = parts_of_bone(motion),
        (_, None) => {
            let text = "has no transform controller; it stays at its parent's origin";
            evaluator.note(Warning::geometry(text));
        }
        (_, Some(footsteps)) if Bipeds::is_footsteps(footsteps) => {}
        (_, Some(link)) if link.key() == ClassKey::LINK_CONSTRAINT => {
            constraint = Some(Constraint::Link(link, add_link(link, evaluator, scene)?));
        }
        (_, Some(controller)) => {
            evaluator.constraints = Some(Constraints::default());
            if controller.key() == ClassKey::LOOK_AT {
                constraint = Some(Constraint::LookAt(
                    controller,
                    add_look_at(controller, evaluator, scene)?,
                ));
            } else {
                parts = evaluator.parts(controller);
            }
        }
    }
    data.transform = parts.at_zero.matrix();
    let mut inputs = Inputs::default();
    if parts.look_at.is_none() && (parts.inputs.is_empty() || can_be_taken_apart(&parts)) {
        inputs = parts.inputs;
    } else {
        inputs.take("transform", parts.into_animated());
    }
    let (handle, has_controller) = (scene.add_node(data), !inputs.is_empty());
    inputs.bind(scene, handle.any())?;
    if let Some(constraint) = constraint {
        scene.set_controller(handle, "transform", None, Some(constraint.handle()))?;
    }
    Ok(AddedNode {
        handle,
        has_controller,
        constraint,
    })
}

fn parts_of_bone(motion: BoneMotion) -> Parts {
    let mut parts = Parts::default();
    parts.at_zero.position = parts
        .inputs
        .take("position", Animated::of_track(motion.position));
    parts.at_zero.rotation = parts
        .inputs
        .take("rotation", Animated::of_track(motion.rotation));
    parts.at_zero.scale = motion.scale;
    parts
}

/// Whether the node's own parameters will do. They take the parts that do not move from its
/// matrix, which forgets a tilt, the axis of a mirror, and any rotation under a scale of zero.
fn can_be_taken_apart(parts: &Parts) -> bool {
    let Point3 { x, y, z } = parts.at_zero.scale;
    let keeps_its_axes = || parts.at_zero.matrix().decompose().stretch_rotation == Quat::IDENTITY;
    parts.inputs.are_only("position")
        || !parts.is_tilted && x.min(y).min(z) > 0.0 && keeps_its_axes()
}

fn add_look_at<'a>(
    look: Object<'a>,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Result<Handle<LookAt>, SceneError> {
    let slots = [
        look.slot(LOOK_POSITION_SLOT),
        None,
        look.slot(LOOK_SCALE_SLOT),
    ];
    let Parts {
        at_zero,
        mut inputs,
        ..
    } = evaluator.parts_of(look, slots);
    let mut controller = LookAt::new(at_zero.position);
    (controller.scale, controller.scale_axes) = (at_zero.scale, at_zero.scale_axes);
    let roll = look
        .slot(LOOK_ROLL_SLOT)
        .and_then(|roll| evaluator.number(roll, 1.0));
    controller.roll = inputs.take("roll", roll.unwrap_or(Animated::fixed(0.0)));
    let handle = scene.add(controller);
    inputs.bind(scene, handle.any()).map(|()| handle)
}

fn add_link<'a>(
    link: Object<'a>,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Result<Handle<LinkConstraint>, SceneError> {
    let parts = link
        .slot(LINKED_TRANSFORM_SLOT)
        .map(|own| evaluator.parts(own));
    let mut inputs = Inputs::default();
    let transform = inputs.take("transform", parts.unwrap_or_default().into_animated());
    let handle = scene.add(LinkConstraint::new(transform));
    inputs.bind(scene, handle.any()).map(|()| handle)
}
