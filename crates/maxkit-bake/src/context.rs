//! What all steps of baking work from.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{Moment, Node, Scene, Stack, Unit};

use crate::plan::{NodeId, Plan, PlannedNode};
use crate::space::Space;
use crate::target::Target;

pub(crate) struct Context<'a> {
    pub(crate) scene: &'a Scene,
    /// The scene at its own time, with no animation playing.
    pub(crate) rest: Moment<'a>,
    pub(crate) plan: &'a Plan,
    pub(crate) target: &'a Target,
    pub(crate) space: Space,
    pub(crate) problems: Vec<Warning>,
    /// What all nodes with a stack lose of its mesh, as the end of a sentence.
    pub(crate) stack_losses: HashMap<Handle<Stack>, String>,
    /// The nodes whose object or modifiers a problem has blamed already.
    pub(crate) named_meshes: HashSet<Handle<Node>>,
    reported: HashSet<Warning>,
    ids: HashMap<Handle<Node>, NodeId>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(scene: &'a Scene, plan: &'a Plan, target: &'a Target) -> Self {
        let metres = scene.unit().map_or(1.0, Unit::metres);
        let scale = target.unit.map_or(1.0, |unit| metres / unit.metres());
        let handles = plan.nodes.iter().map(|planned| planned.node);
        Self {
            scene,
            rest: scene.now().playing(None),
            plan,
            target,
            space: Space::new(target.up, scale),
            problems: Vec::new(),
            stack_losses: HashMap::new(),
            named_meshes: HashSet::new(),
            reported: HashSet::new(),
            ids: handles.zip((0..).map(NodeId)).collect(),
        }
    }

    pub(crate) fn planned(&self) -> impl Iterator<Item = (NodeId, &'a PlannedNode)> + use<'a> {
        (0..).map(NodeId).zip(&self.plan.nodes)
    }

    pub(crate) fn id_of(&self, node: Handle<Node>) -> Option<NodeId> {
        self.ids.get(&node).copied()
    }

    /// Says each thing once.
    pub(crate) fn report(&mut self, problem: Warning) {
        if self.reported.insert(problem.clone()) {
            self.problems.push(problem);
        }
    }

    /// Reports a loss in a sentence that starts with the node.
    pub(crate) fn report_loss(&mut self, node: Handle<Node>, loss: &dyn Display) {
        let name = &self.scene[node].name;
        self.report(Warning::lost(format_args!("node {name:?} {loss}")).with_node(name));
    }

    /// The error for a number that a 32-bit float cannot hold.
    pub(crate) fn not_finite(&self, what: &dyn Display) -> Error {
        let target = self.target.name;
        let cause = format!("{what} is not finite, or is too large for {target}");
        Error::new(ErrorKind::Scene, cause)
    }

    pub(crate) fn not_finite_in(&self, node: Handle<Node>, part: &str) -> Error {
        self.not_finite(&format_args!("node {:?}: {part}", self.scene[node].name))
    }
}
