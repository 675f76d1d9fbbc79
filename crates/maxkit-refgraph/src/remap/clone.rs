//! Making clones: copy the data and slots of the originals, then link the copies.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::dir::check_type;
use super::search::Search;
use crate::directory::SlotPatch;
use crate::error::GraphError;
use crate::handle::{AnyHandle, HandleLike, NodeId};
use crate::link::{BatchPosition, Remap, Slot, SlotList};
use crate::message::{Message, Parts};
use crate::model::RemapDir;
use crate::topology::{Batch, Topology};
use crate::visit::HandleVisitor;

/// A clone's slot that does not lead to one of the objects that are cloned with it.
struct OuterLink {
    original: NodeId,
    clone: NodeId,
    slot: Slot,
}

/// What is still to do once the clones of one search exist.
#[derive(Default)]
struct Remaining {
    outer_links: Vec<OuterLink>,
    listeners: Vec<NodeId>,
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

    fn clone_from(&mut self, root: AnyHandle) -> Result<(), GraphError> {
        let search = self.find_originals(self.source().topology.node(root))?;
        let entered = search.entered.clone();
        let remaining = self.copy_originals(search)?;
        for link in remaining.outer_links {
            self.link_outwards(link)?;
        }
        self.unfinished.push_back(entered);
        for node in remaining.listeners {
            self.graph.topology.mark_heard(node);
            self.graph.announce(node, Message::Added, None, Parts::ALL);
        }
        self.graph.deliver();
        Ok(())
    }

    /// Makes the clones, and links them to one another.
    ///
    /// All these links are part of the clones' birth, so they are not recorded. They close no
    /// cycle: among the new clones they mirror the originals, and nothing older links to those.
    fn copy_originals(&mut self, search: Search) -> Result<Remaining, GraphError> {
        let Search {
            entered,
            slots,
            unmapped_slots,
        } = search;
        let mut batch = self.graph.create_batch(entered.len());
        self.graph.topology.reserve_entries(slots);
        for (position, index) in (0..).map(BatchPosition).zip(entered.clone()) {
            self.mapping.complete(index, batch.handle(position));
        }
        let (mut remaining, mark) = (Remaining::default(), self.graph.topology.mark);
        for index in entered.clone() {
            let (original, clone) = self.mapping.pairs[index];
            let nodes = [original.node(self.mapping.mark), clone.node(mark)];
            self.copy_data(nodes, clone)?;
            self.copy_node(nodes, &entered, &mut batch, &mut remaining);
        }
        let topology = &mut *self.graph.topology;
        for (original, slot) in unmapped_slots {
            let clone = self.mapping.pairs[self.mapping.table[original.index()] as usize]
                .1
                .node(mark);
            let entry = topology.entry_id(clone, slot)?;
            if topology[entry].target.is_some() {
                batch.clear(topology, entry);
                remaining.outer_links.push(OuterLink {
                    original,
                    clone,
                    slot,
                });
            }
        }
        batch.attach(topology);
        Ok(remaining)
    }

    #[inline(always)]
    fn copy_data(
        &mut self,
        [original, node]: [NodeId; 2],
        clone: AnyHandle,
    ) -> Result<(), GraphError> {
        let mut data = self.source().object_at(original)?.clone_object();
        let mut has_handles = false;
        data.visit_handles(&mut HandleVisitor(&mut |handle| {
            has_handles = true;
            handle
        }));
        self.graph.data[node.index()] = Some(data);
        if has_handles {
            self.data_patches.push(clone);
        }
        Ok(())
    }

    #[inline(always)]
    fn copy_node(
        &mut self,
        [original, clone]: [NodeId; 2],
        entered: &Range<usize>,
        batch: &mut Batch,
        remaining: &mut Remaining,
    ) {
        let topology = &mut *self.graph.topology;
        let source: Option<&Topology> = self.source.map(|source| &*source.topology);
        let model = source.unwrap_or(topology)[original].clone();
        let node = &mut topology[clone];
        // With its original's rank, a clone is above both the original targets and their clones.
        (node.rank, node.listens) = (model.rank, model.listens);
        node.pinned = model.pinned && source.is_some();
        if model.listens {
            remaining.listeners.push(clone);
        }
        // The table is sound for whatever the search reached, so the pair need not be fetched.
        let position_of = |target: NodeId| {
            let index = self.mapping.table[target.index()] as usize;
            (self.sweep.has_reached(target) && entered.contains(&index))
                .then(|| BatchPosition((index - entered.start) as u32))
        };
        for list in SlotList::BOTH {
            let block = model.block(list);
            batch.fill(topology, clone, list, block.len(), |topology, index| {
                let entry = source.unwrap_or(topology).entry_at(block.start + index);
                let position = entry.target.and_then(position_of);
                if position.is_none() && entry.target.is_some() {
                    let slot = list.slot(index);
                    remaining.outer_links.push(OuterLink {
                        original,
                        clone,
                        slot,
                    });
                }
                (entry.kind, position)
            });
        }
    }

    fn link_outwards(&mut self, link: OuterLink) -> Result<(), GraphError> {
        let OuterLink {
            original,
            clone,
            slot,
        } = link;
        let source = self.source();
        let entry = &source.topology[source.topology.entry_id(original, slot)?];
        let choice = self
            .chooser()
            .choose(source.object_at(original)?, slot, entry);
        let Some(old_target) = entry.target.map(|target| source.topology.handle(target)) else {
            return Ok(());
        };
        let topology = &mut *self.graph.topology;
        let unmapped = topology.resolve(old_target).ok();
        let target = match choice {
            Remap::Drop => None,
            Remap::Share => unmapped,
            Remap::Clone | Remap::Patch => {
                let mapped = self.mapping.get(old_target);
                let mapped = mapped.and_then(|mapped| topology.resolve(mapped).ok());
                mapped.or_else(|| {
                    self.slot_patches.push(SlotPatch {
                        maker: topology.handle(clone),
                        slot,
                        original: old_target,
                        meanwhile: unmapped.map(|_| old_target),
                    });
                    unmapped
                })
            }
        };
        let entry = topology.entry_id(clone, slot)?;
        topology.set_target(entry, target);
        let kind = topology[entry].kind;
        let other_target = target.filter(|_| target != unmapped);
        other_target.map_or(Ok(()), |target| {
            self.graph.check_target(clone, slot, kind, target)
        })
    }

    /// Calls `after_clone` for each new clone. What those calls clone joins the queue, so that a
    /// chain of them takes no stack.
    fn finish_clones(&mut self) -> Result<(), GraphError> {
        if std::mem::replace(&mut self.is_finishing, true) {
            return Ok(());
        }
        let with_all_clones = self.graph.revision();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            while let Some(indices) = self.unfinished.front_mut() {
                let Some(index) = indices.next() else {
                    self.unfinished.pop_front();
                    continue;
                };
                let (original, clone) = self.mapping.pairs[index];
                if self.graph.revision() == with_all_clones || self.graph.contains(clone) {
                    self.graph
                        .object_at(self.graph.topology.node(clone))?
                        .after_clone()(self, original, clone)?;
                }
            }
            Ok(())
        }));
        self.is_finishing = false;
        outcome.unwrap_or_else(|panic| resume_unwind(panic))
    }
}
