//! Checks the tables against one another.

use super::slots::block_size;
use super::store::{Life, Topology};
use crate::error::GraphError;
use crate::handle::NodeId;
use crate::link::SlotList;

fn require(holds: bool, invariant: &str) -> Result<(), String> {
    if holds {
        Ok(())
    } else {
        Err(format!("expected that {invariant}"))
    }
}

impl Topology {
    pub(crate) fn check(&self) -> Result<(), GraphError> {
        let live = self.live_nodes();
        for &node in &live {
            let checked = self
                .check_slots(node)
                .and_then(|()| self.check_dependents(node));
            checked.map_err(|why| {
                GraphError::Inconsistent(format!("at object {}, {why}", self.handle(node)))
            })?;
        }
        let checked = self.check_totals(&live).and_then(|()| self.check_blocks());
        checked.map_err(GraphError::Inconsistent)
    }

    fn check_slots(&self, node: NodeId) -> Result<(), String> {
        let maker = &self[node];
        require(maker.heard || !maker.listens, "a listener is heard")?;
        require(maker.reached_by.is_none(), "no search left its mark")?;
        for list in SlotList::BOTH {
            let room = block_size(maker.size_classes[list as usize]);
            require(maker.block(list).len() <= room, "slots fit their block")?;
            for entry in self.entries(node, list) {
                require(
                    entry.maker == node && entry.kind.list() == list,
                    "a slot is in its own list",
                )?;
                require(
                    entry.attached == entry.target.is_some(),
                    "a link is known to its target",
                )?;
                require(
                    entry
                        .target
                        .is_none_or(|target| self[target].life == Life::Live),
                    "a target is alive",
                )?;
            }
        }
        for target in self.direct_targets(node) {
            require(
                maker.rank > self[target].rank,
                "a maker ranks above its target",
            )?;
            require(
                self[target].heard || !maker.heard,
                "the target of a heard maker is heard",
            )?;
        }
        Ok(())
    }

    fn check_dependents(&self, node: NodeId) -> Result<(), String> {
        let (mut previous, mut count, mut strong) = (None, 0, 0);
        let mut know_way_back = false;
        for id in self.dependents(node) {
            let entry = &self[id];
            let maker = &self[entry.maker];
            let back = self.back_links.get(id);
            know_way_back |= back.is_some();
            require(
                back == previous.filter(|_| know_way_back),
                "the last dependents are linked both ways",
            )?;
            require(entry.target == Some(node), "a dependent points here")?;
            let held =
                maker.life == Life::Live && maker.block(entry.kind.list()).contains(&id.index());
            require(held, "a dependent is a slot of a live object")?;
            previous = Some(id);
            count += 1;
            strong += u32::from(entry.kind.is_strong());
        }
        require(
            (count, strong) == (self[node].dependent_count, self[node].strong_count),
            "dependents are counted",
        )
    }

    fn check_totals(&self, live: &[NodeId]) -> Result<(), String> {
        let slots = live.iter().flat_map(|&node| self.entry_ids(node));
        let links = slots.filter(|&id| self[id].attached).count();
        let dependents: usize = live
            .iter()
            .map(|&node| self[node].dependent_count as usize)
            .sum();
        require(live.len() == self.live_count, "objects are counted")?;
        require(
            links == self.link_count && links == dependents,
            "links are counted",
        )?;
        let free = self
            .nodes
            .iter()
            .filter(|node| node.life == Life::Free)
            .count();
        let listed = self
            .free_nodes
            .iter()
            .all(|&node| self[node].life == Life::Free);
        require(
            listed && free == self.free_nodes.len(),
            "free places are listed once",
        )
    }

    fn check_blocks(&self) -> Result<(), String> {
        let mut blocks = Vec::new();
        for node in &self.nodes {
            blocks.extend(
                node.starts
                    .into_iter()
                    .zip(node.size_classes)
                    .filter(|block| block.1 > 0),
            );
        }
        for (size_class, starts) in (0..).zip(&self.free_blocks) {
            blocks.extend(starts.iter().map(|&start| (start, size_class)));
        }
        blocks.sort_unstable();
        let end = blocks.iter().try_fold(0, |end, &(start, size_class)| {
            (start as usize == end).then(|| end + block_size(size_class))
        });
        require(
            end == Some(self.entries.len()),
            "blocks of slots neither overlap nor leak",
        )
    }
}
