//! A node's own transform controller, as far as it needs no other node.

use maxkit_io::Warning;
use maxkit_math::{Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{LinkConstraint, LookAt, Node, Scene, SceneError};

use super::animated::{Animated, Inputs};
use super::constraints::Constraint;
use super::evaluator::Evaluator;
use super::transform::Parts;
use crate::contents::{ClassKey, Object};

pub(super) const CONTROLLER_SLOT: usize = 0;
const LOOK_POSITION_SLOT: usize = 1;
const LOOK_ROLL_SLOT: usize = 2;
const LOOK_SCALE_SLOT: usize = 3;
const LINKED_TRANSFORM_SLOT: usize = 0;

/// Adds a node where it is at frame 0, with the controllers that move it. A constraint is returned,
/// to be given its nodes once they all exist.
pub(super) fn add_node<'a>(
    node: Object<'a>,
    mut data: Node,
    evaluator: &mut Evaluator<'a>,
    scene: &mut Scene,
) -> Result<(Handle<Node>, Option<Constraint<'a>>), SceneError> {
    let mut inputs = Inputs::default();
    let controller = node.slot(CONTROLLER_SLOT);
    evaluator
        .budget
        .owe(controller.map_or(0, Object::chunk_count));
    let constraint = match controller {
        None => {
            let text = "has no transform controller; it stays at its parent's origin";
            evaluator.note(Warning::geometry(text));
            None
        }
        Some(look) if look.key() == ClassKey::LOOK_AT => Some(Constraint::LookAt(
            look,
            add_look_at(look, evaluator, scene)?,
        )),
        Some(link) if link.key() == ClassKey::LINK_CONSTRAINT => {
            Some(Constraint::Link(link, add_link(link, evaluator, scene)?))
        }
        Some(controller) => {
            let parts = evaluator.parts(controller);
            data.transform = parts.at_zero.matrix();
            if parts.inputs.is_empty() || can_be_taken_apart(&parts) {
                inputs = parts.inputs;
            } else {
                inputs.take("transform", parts.into_animated());
            }
            None
        }
    };
    let handle = scene.add_node(data);
    inputs.bind(scene, handle.any())?;
    if let Some(constraint) = constraint {
        scene.set_controller(handle, "transform", None, Some(constraint.handle()))?;
    }
    Ok((handle, constraint))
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
