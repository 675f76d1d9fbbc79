//! Which objects a prepared save holds, and in which order.

use std::collections::BTreeSet;

use super::error::SaveError;
use super::scope::SaveScope;
use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::SlotList;
use crate::plan::Plan;
use crate::topology::post_order;

pub(crate) struct Selection {
    pub(crate) order: Vec<NodeId>,
    /// Empty if the file is the graph: the writer then notes them as it passes each object.
    pub(crate) roots: Vec<Option<NodeId>>,
    /// The file holds the graph's objects with their own slots, and nothing else.
    pub(crate) is_the_graph: bool,
    /// By node: its position in `order` plus one, or 0 if it is not saved.
    numbers: Vec<u32>,
    /// The replacements of pinned objects.
    inherited_pins: BTreeSet<NodeId>,
}

impl Selection {
    /// The number by which a file refers to the object. 0 is null.
    #[inline]
    pub(crate) fn number(&self, node: Option<NodeId>) -> u32 {
        node.and_then(|node| self.numbers.get(node.index()).copied())
            .unwrap_or(0)
    }
}

impl SaveScope<'_> {
    /// Prepares the save, and lists the objects that it holds in the order they are written.
    ///
    /// A whole save leaves out only what replacements and slot operations have cut off.
    ///
    /// # Errors
    /// As [`prepare`](Self::prepare), or if a root is stale or the links form a cycle.
    pub fn objects(&mut self) -> Result<Vec<AnyHandle>, SaveError> {
        Ok(self
            .select()?
            .order
            .into_iter()
            .map(|node| self.handle(node))
            .collect())
    }

    pub(crate) fn select(&mut self) -> Result<Selection, SaveError> {
        self.prepare()?;
        let topology = &self.graph.topology;
        let as_it_is = self
            .plan
            .outcome
            .as_ref()
            .is_some_and(|outcome| outcome.slots.is_empty() && outcome.replacements.is_empty());
        let is_the_graph = as_it_is && self.roots.is_none();
        let roots = match is_the_graph {
            true => Vec::new(),
            false => self.saved_roots()?,
        };
        let order = match is_the_graph {
            true => self.nodes.clone(),
            false => self.held_in_order(),
        };
        let mut numbers = vec![0; self.plan.place_count(topology)];
        for (number, node) in (1..).zip(&order) {
            numbers[node.index()] = number;
        }
        let pinned = self
            .plan
            .specs
            .keys()
            .filter(|&&node| self.has_own_pin(node));
        let inherited_pins = pinned
            .filter_map(|&node| self.plan.saved_for(node))
            .collect();
        let selection = Selection {
            order,
            roots,
            is_the_graph,
            numbers,
            inherited_pins,
        };
        if !as_it_is || !self.temporaries.is_empty() {
            self.check_acyclic(&selection)?;
        }
        Ok(selection)
    }

    #[inline]
    pub(crate) fn is_saved_pinned(&self, selection: &Selection, node: NodeId) -> bool {
        self.has_own_pin(node) || selection.inherited_pins.contains(&node)
    }

    #[inline]
    fn has_own_pin(&self, node: NodeId) -> bool {
        let topology = &self.graph.topology;
        Plan::temporary_index(topology, node).is_none() && topology[node].pinned
    }

    fn saved_roots(&self) -> Result<Vec<Option<NodeId>>, GraphError> {
        let mut roots: Vec<_> = self
            .root_nodes()?
            .into_iter()
            .map(|root| self.plan.saved_for(root))
            .collect();
        if self.roots.is_none() {
            roots.retain(Option::is_some);
        }
        Ok(roots)
    }

    fn held_in_order(&self) -> Vec<NodeId> {
        let topology = &self.graph.topology;
        let places = self.plan.place_count(topology);
        let outcome = self.plan.outcome.as_ref();
        let mut unwritten = outcome.map_or(Vec::new(), |outcome| outcome.held.clone());
        unwritten.resize(places, false);
        let in_place = |node: NodeId| {
            let saved = self.plan.saved_for(node)?;
            (saved == node || Plan::temporary_index(topology, saved).is_some()).then_some(saved)
        };
        let temporaries = (topology.place_count()..places).map(NodeId::new);
        let candidates = self
            .nodes
            .iter()
            .copied()
            .chain(temporaries)
            .filter_map(in_place);
        candidates
            .filter(|node| std::mem::take(&mut unwritten[node.index()]))
            .collect()
    }

    fn check_acyclic(&self, selection: &Selection) -> Result<(), GraphError> {
        let targets = |position: usize| {
            let links = self.plan.links(
                &self.graph.topology,
                selection.order[position],
                SlotList::Direct,
            );
            links.filter_map(|link| (selection.number(link.target) as usize).checked_sub(1))
        };
        post_order(selection.order.len(), targets)
            .map(drop)
            .map_err(|cycle| {
                GraphError::Cycle(
                    cycle
                        .into_iter()
                        .map(|position| self.handle(selection.order[position]))
                        .collect(),
                )
            })
    }
}
