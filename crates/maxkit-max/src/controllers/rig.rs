//! All of a file's nodes in the scene: their parents, controllers and constraints.

use std::cell::RefCell;

use maxkit_anim::Time;
use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, SceneError};

use super::biped::Bipeds;
use super::constraints::{self, Constraint};
use super::evaluator::{Evaluator, Fallback, Unevaluated};
use super::ik::Chains;
use super::matrices::CONTROLLER_SLOT;
use super::node_transform::{self, Systems};
use super::sort::sorted_by_rank;
use super::targets::{Constraints, PendingLink};
use crate::contents::Object;
use crate::storage::{Budget, ChunkId};

/// Three bits each for the axes of position, rotation and scale that a node does not inherit.
const NOT_INHERITED: ChunkId = 0x7230;
const SCALE_BITS: u32 = 0b111 << 6;
const TOLERANCE: f32 = 1e-4;
/// What setting one link of a Link Constraint is taken to cost.
const LINK_BYTES: usize = 256;

/// The nodes, in file order.
pub(crate) struct Rig<'a> {
    pub(crate) nodes: Vec<RigNode<'a>>,
    /// Positions in `nodes`, each after its parent's.
    pub(super) parents_first: Vec<usize>,
}

pub(crate) struct RigNode<'a> {
    pub(crate) object: Object<'a>,
    pub(crate) handle: Handle<Node>,
    pub(crate) notes: Vec<Warning>,
    pub(super) parent: Option<usize>,
    pub(super) unevaluated: Vec<Unevaluated<'a>>,
    /// What stands in for the worst unevaluated controller of the node, or of any that it depends on.
    pub(super) worst_fallback: Option<Fallback>,
    constraint: Option<Constraint<'a>>,
    pub(super) pending_links: Vec<PendingLink<'a>>,
    /// The nodes that its constraints follow.
    pub(super) followed: Vec<usize>,
    pub(super) is_constrained: bool,
    /// Whether it, or a node that it depends on, has keys or a constraint.
    pub(crate) may_move: bool,
}

impl RigNode<'_> {
    /// Whether its place is a guess. A controller that only adds to another, as Spring does, leaves
    /// it near enough.
    pub(crate) fn has_guessed_transform(&self) -> bool {
        self.worst_fallback
            .is_some_and(|worst_fallback| worst_fallback != Fallback::InnerController)
    }
}

impl<'a> Rig<'a> {
    /// Adds `objects`, which are all the file's nodes in file order, without what they show.
    /// `on_added` gets each node while nothing depends on it yet. `slider` is the time at which the
    /// file was saved.
    pub(crate) fn add(
        objects: &[Object<'a>],
        data_of: impl Fn(Object<'a>, &mut Evaluator<'a>) -> Node,
        on_added: impl Fn(Object<'a>, Handle<Node>, &mut Scene) -> Result<(), Error>,
        slider: Option<Time>,
        budget: &'a Budget,
        scene: &mut Scene,
    ) -> Result<Self, Error> {
        let mut systems = Systems {
            bipeds: Bipeds::of(objects, scene.frame_rate(), slider, budget),
            chains: Chains::of(objects, budget),
        };
        let mut nodes = Vec::with_capacity(objects.len());
        for &object in objects {
            let mut evaluator = Evaluator::new(budget);
            let data = data_of(object, &mut evaluator);
            let added =
                node_transform::add_node(object, data, &mut systems, &mut evaluator, scene)?;
            on_added(object, added.handle, scene)?;
            let constraints = evaluator.constraints.take();
            let position = |parent: Object<'_>| {
                objects
                    .binary_search_by_key(&parent.index, |it| it.index)
                    .ok()
            };
            nodes.push(RigNode {
                object,
                handle: added.handle,
                parent: object.parent_node().and_then(position),
                unevaluated: std::mem::take(&mut evaluator.unevaluated),
                notes: evaluator.into_notes(),
                worst_fallback: None,
                constraint: added.constraint,
                pending_links: constraints.map(Constraints::into_links).unwrap_or_default(),
                followed: Vec::new(),
                is_constrained: added.constraint.is_some(),
                may_move: added.has_controller,
            });
            budget.spend(0, || placing(object))?;
        }
        let mut rig = Self {
            parents_first: parents_first(&nodes),
            nodes,
        };
        rig.join_parents(scene)?;
        rig.join_targets(budget, scene)?;
        rig.join_limbs(&systems.chains.limbs, budget, scene)?;
        rig.join_constraints(budget, scene)?;
        rig.spread_to_dependents();
        Ok(rig)
    }

    pub(crate) fn find(&self, node: Object<'_>) -> Option<&RigNode<'a>> {
        self.position(node).map(|position| &self.nodes[position])
    }

    pub(super) fn position(&self, node: Object<'_>) -> Option<usize> {
        self.nodes
            .binary_search_by_key(&node.index, |it| it.object.index)
            .ok()
    }

    /// Pays for a change to a node, which at worst every other node hears of.
    pub(super) fn pay_for_change(&self, node: usize, budget: &Budget) -> Result<(), Error> {
        budget.spend(self.nodes.len(), || placing(self.nodes[node].object))
    }

    fn join_parents(&self, scene: &mut Scene) -> Result<(), SceneError> {
        for &position in &self.parents_first {
            let node = &self.nodes[position];
            let parent = node.parent.map(|parent| &self.nodes[parent]);
            if let Some(parent) = parent {
                scene.set_parent(node.handle, Some(parent.handle))?;
            }
        }
        Ok(())
    }

    fn join_constraints(&mut self, budget: &Budget, scene: &mut Scene) -> Result<(), Error> {
        let mut handovers = Vec::new();
        for position in 0..self.nodes.len() {
            let followed = RefCell::new(Vec::new());
            let find = |node: Object<'_>| {
                followed.borrow_mut().extend(self.position(node));
                Some(self.find(node)?.handle)
            };
            let note = match self.nodes[position].constraint {
                None => continue,
                Some(Constraint::LookAt(look, handle)) => {
                    self.pay_for_change(position, budget)?;
                    constraints::aim(look, handle, &find, scene)
                }
                Some(Constraint::Link(link, handle)) => {
                    match constraints::links(link, &find, budget) {
                        Err(damage) => Some(constraints::unlinked(link, &damage)),
                        Ok(links) => {
                            let first_holds_always =
                                |(index, link)| (index > 0, link, position, handle);
                            handovers.extend(links.into_iter().enumerate().map(first_holds_always));
                            None
                        }
                    }
                }
            };
            self.nodes[position].notes.extend(note);
            self.nodes[position].followed.extend(followed.into_inner());
        }
        // A handover depends on where the carriers are then, and so on all earlier handovers.
        let handovers = sorted_by_rank(&handovers, |&(is_later, link, ..)| {
            (i64::from(is_later) << 32) + i64::from(link.start.ticks())
        });
        for (_, link, position, handle) in handovers {
            let mut links = scene.links(handle)?;
            links.push(link);
            links
                .iter()
                .try_for_each(|_| self.pay_for_change(position, budget))?;
            budget.owe(LINK_BYTES * links.len());
            let node = &mut self.nodes[position];
            if let (Err(error), Some(Constraint::Link(stored, _))) =
                (scene.set_links(handle, &links), node.constraint)
            {
                node.notes
                    .push(constraints::unlinked(stored, &constraints::refusal(error)));
                node.notes.dedup();
            }
        }
        Ok(())
    }

    /// Stores in each constrained node where it is at frame 0. A path must have its shape by then.
    pub(crate) fn store_constrained_transforms(
        &self,
        budget: &Budget,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        let start = scene.at(Time::ZERO);
        let constrained = self
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.is_constrained);
        let place = |(position, node): (usize, &RigNode<'_>)| {
            Some((position, start.local_transform(node.handle).ok()?))
        };
        let places = Vec::from_iter(constrained.filter_map(place));
        (places.into_iter())
            .try_for_each(|(position, local)| self.store_transform(position, local, budget, scene))
    }

    /// Notes inheritance that is not followed. All nodes must be in their places.
    pub(crate) fn check_inheritance(&mut self, budget: &Budget, scene: &Scene) {
        let start = scene.at(Time::ZERO);
        for position in 0..self.nodes.len() {
            let node = &self.nodes[position];
            let controller = node
                .object
                .slot(CONTROLLER_SLOT)
                .filter(|_| node.constraint.is_none());
            if let Some((controller, parent)) = controller.zip(node.parent) {
                let parent = || {
                    start
                        .world_transform(self.nodes[parent].handle)
                        .unwrap_or_default()
                };
                budget.owe(controller.chunk_count());
                if skips_inheritance(controller, parent) {
                    let class = controller.class().name();
                    let text = format!(
                        "has a {class} controller that inherits only part of its parent's \
                         transform; it inherits all of it"
                    );
                    self.nodes[position]
                        .notes
                        .push(Warning::geometry(text).with_class(class));
                }
            }
        }
    }

    pub(super) fn store_transform(
        &self,
        position: usize,
        local: Matrix3,
        budget: &Budget,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        self.pay_for_change(position, budget)?;
        if local.is_finite() {
            let edited = scene
                .graph_mut()
                .edit(self.nodes[position].handle, |node| node.transform = local);
            edited.map_err(SceneError::from)?;
        }
        Ok(())
    }
}

fn placing(node: Object<'_>) -> String {
    format!("placing node \"{}\"", node.node_name())
}

/// The document has checked that no node is its own ancestor.
fn parents_first(nodes: &[RigNode<'_>]) -> Vec<usize> {
    let (mut order, mut is_listed) = (Vec::with_capacity(nodes.len()), vec![false; nodes.len()]);
    for first in 0..nodes.len() {
        let start = order.len();
        let ancestry = std::iter::successors(Some(first), |&node| nodes[node].parent);
        order.extend(ancestry.take_while(|&node| !std::mem::replace(&mut is_listed[node], true)));
        order[start..].reverse();
    }
    order
}

/// Whether the controller leaves out a part of its parent's transform that makes a difference.
fn skips_inheritance(controller: Object<'_>, parent: impl FnOnce() -> Matrix3) -> bool {
    let bits = controller.chunk().child(NOT_INHERITED);
    let Some(bits @ 1..) = bits.and_then(|bits| bits.cursor().u32().ok()) else {
        return false;
    };
    let parent = parent();
    let harmless = if bits & !SCALE_BITS == 0 {
        parent.no_scale()
    } else {
        Matrix3::IDENTITY
    };
    !parent.abs_diff_eq(harmless, TOLERANCE)
}
