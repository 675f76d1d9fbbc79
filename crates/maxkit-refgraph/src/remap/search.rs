//! Finding what must be cloned with an object.

use std::ops::Range;

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{Link, LinkKind, Remap, Slot, SlotList};
use crate::model::{Graph, Object, Policy, RemapDir};
use crate::topology::Entry;

/// What one search found.
pub(super) struct Search {
    /// The new pairs, in the order of their originals. They have no clones yet.
    pub(super) entered: Range<usize>,
    /// The number of the originals' slots.
    pub(super) slots: usize,
    /// The originals' slots that are shared or dropped, even if their targets are cloned.
    pub(super) unmapped_slots: Vec<(NodeId, Slot)>,
}

/// Decides what a clone gets in each slot.
#[derive(Clone, Copy)]
pub(super) struct Chooser<'a> {
    source: &'a Graph,
    policy: Option<&'a Policy>,
    is_between_graphs: bool,
}

impl Chooser<'_> {
    #[inline(always)]
    pub(super) fn choose(self, data: &dyn Object, slot: Slot, entry: &Entry) -> Remap {
        if entry.kind == LinkKind::Attached {
            return Remap::Clone;
        }
        if let Some(choice) = self.policy.and_then(|policy| self.ask(policy, slot, entry)) {
            return choice;
        }
        match data.remap(slot, entry.kind) {
            // Nothing can be shared with another graph.
            Remap::Share | Remap::Patch if self.is_between_graphs => {
                match entry.kind.is_persistent() {
                    true => Remap::Clone,
                    false => Remap::Patch,
                }
            }
            choice => choice,
        }
    }

    fn ask(self, policy: &Policy, slot: Slot, entry: &Entry) -> Option<Remap> {
        let topology = &*self.source.topology;
        let link = Link {
            kind: entry.kind,
            target: entry.target.map(|target| topology.handle(target)),
        };
        policy(self.source, topology.handle(entry.maker), slot, link)
    }
}

impl RemapDir<'_> {
    pub(super) fn chooser(&self) -> Chooser<'_> {
        Chooser {
            source: self.source(),
            policy: self.policy.as_deref(),
            is_between_graphs: self.source.is_some(),
        }
    }

    /// Enters all that must be cloned with `root` and has no clone yet.
    pub(super) fn find_originals(&mut self, root: NodeId) -> Result<Search, GraphError> {
        let places = self.source().topology.place_count();
        self.mapping.cover(places);
        let mut sweep = std::mem::take(&mut self.sweep);
        sweep.restart(places);
        sweep.reach(root);
        let (chooser, source) = (self.chooser(), self.source());
        let topology = &*source.topology;
        let (mut pairs, mut slots, mut unmapped_slots) = (Vec::new(), 0, Vec::new());
        while let Some(node) = sweep.pop() {
            let original = topology.handle(node);
            if let Some(clone) = self.mapping.get(original) {
                self.graph.topology.resolve(clone)?;
                continue;
            }
            pairs.push((original, AnyHandle::DANGLING));
            let data = source.object_at(node)?;
            for list in SlotList::BOTH {
                let entries = topology.entries(node, list);
                slots += entries.len();
                for (index, entry) in entries.iter().enumerate() {
                    let Some(target) = entry.target else { continue };
                    match chooser.choose(data, list.slot(index), entry) {
                        Remap::Clone => sweep.reach(target),
                        Remap::Patch => {}
                        Remap::Share | Remap::Drop => unmapped_slots.push((node, list.slot(index))),
                    }
                }
            }
        }
        self.sweep = sweep;
        pairs.sort_unstable_by_key(|&(original, _)| original);
        let entered = self.mapping.append(pairs);
        Ok(Search {
            entered,
            slots,
            unmapped_slots,
        })
    }
}
