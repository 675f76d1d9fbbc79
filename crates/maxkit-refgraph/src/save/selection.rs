//! Which objects a prepared save holds, and in which order.

use std::collections::BTreeSet;

use super::error::SaveError;
use super::scope::SaveScope;
use crate::error::GraphError;
use crate::handle::NodeId;
use crate::link::SlotList;
use crate::plan::Plan;
use crate::topology::post_order;

pub(crate) struct Selection {
    pub(crate) order: Vec<NodeId>,
    pub(crate) roots: Vec<Option<NodeId>>,
    /// By node: its position in `order` plus one, or 0 if it is not saved.
    numbers: Vec<u32>,
    /// The replacements of pinned objects.
    inherited_pins: BTreeSet<NodeId>,
}

impl Selection {
    /// The number by which a file refers to the object. 0 is null.
    #[inline]
    pub(crate) fn number(&self, node: Option<NodeId>) -> u32 {
        node.map_or(0, |node| self.numbers[node.index()])
    }
}

impl SaveScope<'_> {
    pub(crate) fn select(&mut self) -> Result<Selection, SaveError> {
        self.prepare()?;
        let topology = &self.graph.topology;
        let roots = self.saved_roots()?;
        let as_it_is = self
            .plan
            .outcome
            .as_ref()
            .is_some_and(|outcome| outcome.slots.is_empty() && outcome.replacements.is_empty());
        let order = match self.roots {
            None if as_it_is => self.nodes[..topology.live_count()].to_vec(),
            _ => self.reachable_in_order(&roots),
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

    /// The roots that were named, or else the objects that nothing but a pin keeps or owns.
    fn saved_roots(&self) -> Result<Vec<Option<NodeId>>, GraphError> {
        let topology = &self.graph.topology;
        if let Some(named) = &self.roots {
            return named
                .iter()
                .map(|&root| Ok(self.plan.saved_for(self.plan.resolve(topology, root)?)))
                .collect();
        }
        let live = self.nodes[..topology.live_count()].iter();
        let unowned = live.filter(|&&node| topology[node].pinned || !topology[node].is_owned());
        Ok(unowned
            .map(|&node| self.plan.saved_for(node))
            .filter(Option::is_some)
            .collect())
    }

    fn reachable_in_order(&self, roots: &[Option<NodeId>]) -> Vec<NodeId> {
        let topology = &self.graph.topology;
        let mut unwritten = vec![false; self.plan.place_count(topology)];
        let mut waiting: Vec<NodeId> = roots.iter().flatten().copied().collect();
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut unwritten[node.index()], true) {
                let links = SlotList::BOTH
                    .into_iter()
                    .flat_map(|list| self.plan.links(topology, node, list));
                waiting.extend(
                    links
                        .filter(|link| link.kind.is_persistent())
                        .filter_map(|link| link.target),
                );
            }
        }
        let in_place = |&node: &NodeId| {
            let saved = self.plan.saved_for(node)?;
            (saved == node || Plan::temporary_index(topology, saved).is_some()).then_some(saved)
        };
        let candidates = self.nodes.iter().filter_map(in_place);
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
