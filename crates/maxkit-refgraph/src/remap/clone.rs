//! Making clones: find what to copy, copy the data, then link the copies.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::dir::check_type;
use crate::directory::SlotPatch;
use crate::error::GraphError;
use crate::handle::{AnyHandle, HandleLike, NodeId};
use crate::link::{BatchPosition, LinkKind, RawLink, Remap, Slot, SlotList};
use crate::message::{Message, Parts};
use crate::model::{Object, RemapDir};
use crate::topology::{Batch, Entry};
use crate::visit::HandleVisitor;

/// A clone's slot whose original leads out of the objects that are cloned with it.
struct OuterLink {
    maker: NodeId,
    slot: Slot,
    target: NodeId,
    choice: Remap,
}

impl RemapDir<'_> {
    /// The object's clone, made with all that it owns if it has none yet. `None` gives `None`.
    ///
    /// The clones of one call are created in the order of their originals.
    ///
    /// # Errors
    /// If the handle is stale, an entry that is needed names a deleted object, or a typed
    /// handle's object is mapped to another type. Or the error of a class's
    /// [`after_clone`](crate::Class::after_clone).
    #[doc(alias = "CloneRef")]
    pub fn clone_ref<H: HandleLike>(&mut self, original: H) -> Result<H, GraphError> {
        let Some(root) = original.target() else {
            return Ok(original);
        };
        if self.mapping.get(root).is_none() {
            check_type::<H>(self.source(), root)?;
            self.clone_from(root)?;
            self.finish_clones()?;
        }
        self.retype(
            original,
            self.mapping.get(root).ok_or(GraphError::Stale(root))?,
        )
    }

    /// Calls `after_clone` for each new clone. What those calls clone joins the queue, so that a
    /// chain of them takes no stack.
    fn finish_clones(&mut self) -> Result<(), GraphError> {
        if std::mem::replace(&mut self.is_finishing, true) {
            return Ok(());
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            while let Some(positions) = self.unfinished.front_mut() {
                let Some(position) = positions.next() else {
                    self.unfinished.pop_front();
                    continue;
                };
                let (original, clone) = self.mapping.pairs[position];
                if let Ok(data) = self.graph.object(clone) {
                    data.after_clone()(self, original, clone)?;
                }
            }
            Ok(())
        }));
        self.is_finishing = false;
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }

    fn clone_from(&mut self, root: AnyHandle) -> Result<(), GraphError> {
        let (mut originals, slots) = self.find_originals(root.node)?;
        originals.sort_unstable();
        self.graph.topology.reserve_nodes(originals.len());
        self.graph.topology.reserve_entries(slots);
        self.mapping.pairs.reserve(originals.len());
        let first = self.mapping.pairs.len();
        for original in originals {
            let clone = self.copy_data(original.node)?;
            self.mapping.insert(original, clone);
        }
        let entered = first..self.mapping.pairs.len();
        for link in self.copy_slots(entered.clone())? {
            self.link_outwards(link)?;
        }
        self.unfinished.push_back(entered.clone());
        for (_, clone) in &self.mapping.pairs[entered] {
            if self.graph.topology[clone.node].listens {
                self.graph.topology.mark_heard(clone.node);
                self.graph
                    .announce(clone.node, Message::Added, None, Parts::ALL);
            }
        }
        self.graph.deliver();
        Ok(())
    }

    /// All that must be cloned with `root` and has no clone yet, and their number of slots.
    fn find_originals(&mut self, root: NodeId) -> Result<(Vec<AnyHandle>, usize), GraphError> {
        let source = self.source.unwrap_or(self.graph);
        let topology = &*source.topology;
        self.mapping.cover(topology.place_count());
        self.sweep.restart(topology.place_count());
        self.sweep.reach(root);
        let (mut originals, mut slots) = (Vec::new(), 0);
        while let Some(node) = self.sweep.pop() {
            let original = topology.handle(node);
            if let Some(clone) = self.mapping.get(original) {
                self.graph.topology.resolve(clone)?;
                continue;
            }
            originals.push(original);
            let data = source.object_at(node)?;
            for list in SlotList::BOTH {
                let entries = topology.entries(node, list);
                slots += entries.len();
                for (index, entry) in entries.iter().enumerate() {
                    if let Some(target) = entry.target
                        && self.choose(data, list.slot(index), entry)? == Remap::Clone
                    {
                        self.sweep.reach(target);
                    }
                }
            }
        }
        Ok((originals, slots))
    }

    #[inline]
    fn choose(&self, data: &dyn Object, slot: Slot, entry: &Entry) -> Result<Remap, GraphError> {
        if entry.kind == LinkKind::Attached {
            return Ok(Remap::Clone);
        }
        if let Some(policy) = &self.policy {
            let topology = &self.source().topology;
            let link = topology.link(topology.entry_id(entry.maker, slot)?);
            if let Some(choice) = policy(self.source(), topology.handle(entry.maker), slot, link) {
                return Ok(choice);
            }
        }
        let choice = data.remap(slot, entry.kind);
        Ok(match choice {
            // Nothing can be shared with another graph.
            Remap::Share | Remap::Patch if self.source.is_some() => {
                match entry.kind.is_persistent() {
                    true => Remap::Clone,
                    false => Remap::Patch,
                }
            }
            _ => choice,
        })
    }

    fn copy_data(&mut self, original: NodeId) -> Result<AnyHandle, GraphError> {
        let source = self.source();
        let mut data = source.object_at(original)?.clone_object();
        let original = &source.topology[original];
        let (rank, listens) = (original.rank, original.listens);
        let pinned = original.pinned && self.source.is_some();
        let mut has_handles = false;
        data.visit_handles(&mut HandleVisitor(&mut |handle| {
            has_handles = true;
            handle
        }));
        let node = self.graph.create(Some(data));
        let topology = &mut *self.graph.topology;
        let clone = topology.handle(node);
        // With its original's rank, a clone is above both the original targets and their clones.
        let node = &mut topology[node];
        (node.rank, node.listens, node.pinned) = (rank, listens, pinned);
        if has_handles {
            self.data_patches.push(clone);
        }
        Ok(clone)
    }

    /// Gives the clones of these pairs their slots, and links them to one another. Returns the
    /// links that lead elsewhere, whose slots are still null.
    ///
    /// All these links are part of the clones' birth, so they are not recorded. They close no
    /// cycle: among the new clones they mirror the originals, and nothing older links to those.
    fn copy_slots(&mut self, entered: Range<usize>) -> Result<Vec<OuterLink>, GraphError> {
        let pairs = &self.mapping.pairs[entered.clone()];
        let mut batch = Batch::new(pairs.iter().map(|(_, clone)| clone.node));
        let (mut links, mut outer) = (Vec::new(), Vec::new());
        for &(original, clone) in pairs {
            for list in SlotList::BOTH {
                let source = self.source();
                let data = source.object_at(original.node)?;
                links.clear();
                for (index, entry) in source
                    .topology
                    .entries(original.node, list)
                    .iter()
                    .enumerate()
                {
                    let mut link = RawLink {
                        kind: entry.kind,
                        target: None,
                    };
                    if let Some(target) = entry.target {
                        let choice = self.choose(data, list.slot(index), entry)?;
                        if matches!(choice, Remap::Clone | Remap::Patch) {
                            link.target = self.position_among(&entered, target);
                        }
                        if link.target.is_none() {
                            outer.push(OuterLink {
                                maker: clone.node,
                                slot: list.slot(index),
                                target,
                                choice,
                            });
                        }
                    }
                    links.push(link);
                }
                batch.fill(&mut self.graph.topology, clone.node, list, &links);
            }
        }
        batch.attach(&mut self.graph.topology);
        Ok(outer)
    }

    /// Which of the pairs that the latest search entered has this original, if any has.
    #[inline]
    fn position_among(&self, entered: &Range<usize>, original: NodeId) -> Option<BatchPosition> {
        // The table is sound for whatever the search reached, so the pair need not be fetched.
        let position = self.mapping.table[original.index()] as usize;
        (self.sweep.has_reached(original) && entered.contains(&position))
            .then(|| BatchPosition((position - entered.start) as u32))
    }

    fn link_outwards(&mut self, link: OuterLink) -> Result<(), GraphError> {
        let original = self.source().topology.handle(link.target);
        let topology = &mut *self.graph.topology;
        let unmapped = topology.resolve(original).ok();
        let target = match link.choice {
            Remap::Drop => None,
            Remap::Share => unmapped,
            Remap::Clone | Remap::Patch => {
                let mapped = self.mapping.get(original);
                let mapped = mapped.and_then(|clone| topology.resolve(clone).ok());
                mapped.or_else(|| {
                    self.slot_patches.push(SlotPatch {
                        maker: topology.handle(link.maker),
                        slot: link.slot,
                        original,
                        meanwhile: unmapped.map(|_| original),
                    });
                    unmapped
                })
            }
        };
        topology.set_target(topology.entry_id(link.maker, link.slot)?, target);
        match target {
            Some(target) if Some(target) != unmapped => {
                self.graph.check_target(link.maker, link.slot, target)?
            }
            _ => {}
        }
        Ok(())
    }
}
