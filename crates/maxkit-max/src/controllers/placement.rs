//! Where each node is. A node depends on its parent, and on the node that it looks at.

use maxkit_io::{Error, Warning};
use maxkit_math::{Matrix3, Point3};

use super::evaluator::Evaluator;
use crate::contents::{ClassKey, Object};
use crate::storage::{Budget, ChunkId};

const CONTROLLER_SLOT: usize = 0;
const TARGET_SLOT: usize = 0;
const POSITION_SLOT: usize = 1;
const ROLL_SLOT: usize = 2;
const SCALE_SLOT: usize = 3;

const LOOK_AXIS: ChunkId = 0x0100;
const LOOK_FLIP: ChunkId = 0x0201;
const Z_AXIS: u8 = 2;
/// Three bits each for the axes of position, rotation and scale that a node does not inherit.
const NOT_INHERITED: ChunkId = 0x7230;
const SCALE_BITS: u32 = 0b111 << 6;
const TOLERANCE: f32 = 1e-4;

/// A node's transform, and what could not be evaluated for it.
#[derive(Clone)]
pub(crate) struct Place {
    /// Relative to the parent.
    pub(crate) local: Matrix3,
    /// Unknown if an ancestor looks at this node.
    world: Option<Matrix3>,
    pub(crate) notes: Vec<Warning>,
}

/// The place of each of `nodes`, which are all the file's, in file order.
pub(crate) fn place_nodes(nodes: &[Object<'_>], budget: &Budget) -> Result<Vec<Place>, Error> {
    let mut placer = Placer {
        nodes,
        places: vec![None; nodes.len()],
        budget,
    };
    let mut is_started = vec![false; nodes.len()];
    let mut path = Vec::new();
    for first in 0..nodes.len() {
        if !std::mem::replace(&mut is_started[first], true) {
            path.push(first);
        }
        while let Some(&current) = path.last() {
            let node = nodes[current];
            let needed = [
                node.parent_node(),
                look_at(node).and_then(|look| look.slot(TARGET_SLOT)),
            ];
            match needed
                .into_iter()
                .filter_map(|other| placer.number(other?))
                .find(|&other| !is_started[other])
            {
                Some(other) => {
                    is_started[other] = true;
                    path.push(other);
                }
                None => {
                    placer.places[current] = Some(placer.place(node));
                    budget.spend(0, || format!("placing node \"{}\"", node.node_name()))?;
                    path.pop();
                }
            }
        }
    }
    Ok(placer.places.into_iter().flatten().collect())
}

struct Placer<'a> {
    nodes: &'a [Object<'a>],
    places: Vec<Option<Place>>,
    budget: &'a Budget,
}

impl<'a> Placer<'a> {
    fn number(&self, node: Object<'_>) -> Option<usize> {
        self.nodes
            .binary_search_by_key(&node.index, |node| node.index)
            .ok()
    }

    /// `None` for a node that is waiting for the one being placed.
    fn world(&self, node: Object<'_>) -> Option<Matrix3> {
        self.places[self.number(node)?].as_ref()?.world
    }

    fn place(&self, node: Object<'a>) -> Place {
        let mut evaluator = Evaluator::new(self.budget);
        let parent = node
            .parent_node()
            .map_or(Some(Matrix3::IDENTITY), |parent| self.world(parent));
        let local = match (node.slot(CONTROLLER_SLOT), look_at(node)) {
            (_, Some(look)) => self.aim(look, parent, &mut evaluator),
            (Some(controller), None) => {
                self.budget.owe(controller.chunk_count());
                if parent.is_some_and(|parent| declines_part_of(controller, parent)) {
                    let class = controller.class().name();
                    evaluator.note(Warning::geometry(format!("has a {class} controller that inherits only part of its parent's transform; it inherits all of it")).with_class(class));
                }
                evaluator.transform(controller)
            }
            (None, None) => {
                evaluator.note(Warning::geometry(
                    "has no transform controller; it stays at its parent's origin",
                ));
                Matrix3::IDENTITY
            }
        };
        Place {
            local,
            world: parent.map(|parent| local * parent),
            notes: evaluator.into_notes(),
        }
    }

    /// Takes only its position from the parent, and points -Z at the target, as a camera does.
    fn aim(
        &self,
        look: Object<'a>,
        parent: Option<Matrix3>,
        evaluator: &mut Evaluator<'a>,
    ) -> Matrix3 {
        self.budget.owe(look.chunk_count());
        let position = evaluator.position(look.slot(POSITION_SLOT));
        let scale = evaluator.scale(look.slot(SCALE_SLOT));
        let roll = look
            .slot(ROLL_SLOT)
            .and_then(|roll| evaluator.float(roll))
            .unwrap_or(0.0);
        let target = look.slot(TARGET_SLOT).and_then(|target| self.world(target));
        let aimed = parent.zip(target).and_then(|(parent, target)| {
            let (eye, target) = (parent.transform_point(position), target.translation());
            let frame = [Point3::Z, Point3::Y]
                .into_iter()
                .find_map(|up| Matrix3::look_at(eye, target, up))?;
            Some(scale.rotate_z(roll) * frame * parent.inverse()?).filter(Matrix3::is_finite)
        });
        let setting = |id| look.chunk().child(id)?.payload.first().copied();
        let is_usual = setting(LOOK_AXIS).is_none_or(|axis| axis == Z_AXIS)
            && setting(LOOK_FLIP).is_none_or(|flip| flip == 0);
        let class = look.class().name();
        if aimed.is_none() {
            evaluator.note(Warning::geometry(format!("has a {class} controller with no target that it can face; it keeps its position and is not turned")).with_class(class));
        } else if !is_usual {
            evaluator.note(Warning::geometry(format!("has a {class} controller with another axis or a flip; its -Z axis faces the target instead")).with_class(class));
        }
        evaluator.finite(aimed.unwrap_or(scale).with_translation(position), look)
    }
}

fn look_at(node: Object<'_>) -> Option<Object<'_>> {
    node.slot(CONTROLLER_SLOT)
        .filter(|controller| controller.key() == ClassKey::LOOK_AT)
}

/// Whether the controller leaves out a part of `parent` that makes a difference.
fn declines_part_of(controller: Object<'_>, parent: Matrix3) -> bool {
    match controller
        .chunk()
        .child(NOT_INHERITED)
        .and_then(|bits| bits.cursor().u32().ok())
    {
        None | Some(0) => false,
        Some(bits) if bits & !SCALE_BITS == 0 => !parent.abs_diff_eq(parent.no_scale(), TOLERANCE),
        Some(_) => !parent.abs_diff_eq(Matrix3::IDENTITY, TOLERANCE),
    }
}
