//! Edits of slots.

use std::ops::Range;

use super::store::{Entry, EntryId, Life, Topology, reserve_sparingly};
use crate::handle::NodeId;
use crate::link::{LinkKind, Slot, SlotList};

/// Blocks hold 0, 3, 6, 12, ... slots.
#[inline]
pub(super) fn block_size(size_class: u8) -> usize {
    (3 << size_class >> 1) * usize::from(size_class > 0)
}

#[inline]
fn size_class_for(len: usize) -> u8 {
    match len {
        0 => 0,
        1..=3 => 1,
        _ => len.div_ceil(3).next_power_of_two().ilog2() as u8 + 1,
    }
}

impl Topology {
    /// Inserts a null slot. The index is at most the length of its list.
    #[inline(always)]
    pub(crate) fn insert_slot(&mut self, maker: NodeId, index: usize, kind: LinkKind) -> EntryId {
        let list = kind.list();
        self.reserve_slots(maker, list, self[maker].block(list).len() + 1);
        let block = self[maker].block(list);
        for from in (block.start + index..block.end).rev() {
            self.move_entry(from, from + 1);
        }
        self[maker].lens[list as usize] += 1;
        self.entries[block.start + index] = Entry::null(maker, kind);
        EntryId::new(block.start + index)
    }

    #[inline]
    pub(crate) fn push_slot(&mut self, maker: NodeId, kind: LinkKind) -> EntryId {
        self.insert_slot(maker, self[maker].block(kind.list()).len(), kind)
    }

    /// Removes a null slot.
    pub(crate) fn remove_slot(&mut self, maker: NodeId, slot: Slot) -> LinkKind {
        let block = self[maker].block(slot.list());
        let removed = block.start + slot.index();
        let kind = self.entries[removed].kind;
        for from in removed + 1..block.end {
            self.move_entry(from, from - 1);
        }
        self[maker].lens[slot.list() as usize] -= 1;
        kind
    }

    /// Makes room for `len` slots in all.
    #[inline]
    fn reserve_slots(&mut self, maker: NodeId, list: SlotList, len: usize) {
        if len > block_size(self[maker].size_classes[list as usize]) {
            self.move_to_larger_block(maker, list, size_class_for(len));
        }
    }

    /// Makes room for about that many more slots, of any objects.
    pub(crate) fn reserve_entries(&mut self, count: usize) {
        if self.free_blocks.iter().all(Vec::is_empty) {
            reserve_sparingly(&mut self.entries, count);
        }
    }

    /// Gives up room that was reserved and not needed.
    pub(crate) fn trim_entries(&mut self) {
        self.entries.shrink_to(self.entries.len() / 6 * 7);
    }

    /// Gives a list that never had slots that many, which are not yet known to their targets.
    /// Returns the whole block.
    #[inline(always)]
    pub(super) fn give_block(
        &mut self,
        maker: NodeId,
        list: SlotList,
        len: usize,
        mut link: impl FnMut(&Self, usize) -> (LinkKind, Option<NodeId>),
    ) -> Range<usize> {
        let size_class = size_class_for(len);
        let block = self.take_block(maker, size_class);
        for index in 0..len {
            let (kind, target) = link(self, index);
            let entry = &mut self.entries[block.start + index];
            (entry.kind, entry.target) = (kind, target);
        }
        let node = &mut self[maker];
        node.starts[list as usize] = block.start as u32;
        node.lens[list as usize] = len as u32;
        node.size_classes[list as usize] = size_class;
        block
    }

    /// An unused block, full of null slots.
    #[inline(always)]
    fn take_block(&mut self, maker: NodeId, size_class: u8) -> Range<usize> {
        let (size, null) = (block_size(size_class), Entry::null(maker, LinkKind::Strong));
        let unused = self.free_blocks.get_mut(usize::from(size_class));
        if let Some(start) = unused.and_then(Vec::pop) {
            let block = start as usize..start as usize + size;
            self.entries[block.clone()].fill(null);
            return block;
        }
        let block = self.entries.len()..EntryId::new(self.entries.len() + size).index();
        reserve_sparingly(&mut self.entries, size);
        self.entries
            .extend((0..size).map(|_| Entry::null(maker, LinkKind::Strong)));
        block
    }

    fn move_to_larger_block(&mut self, maker: NodeId, list: SlotList, size_class: u8) {
        let start = self.take_block(maker, size_class).start;
        for (offset, from) in self[maker].block(list).enumerate() {
            self.move_entry(from, start + offset);
        }
        self.free_block(maker, list);
        self[maker].starts[list as usize] = start as u32;
        self[maker].size_classes[list as usize] = size_class;
    }

    #[inline]
    fn free_block(&mut self, maker: NodeId, list: SlotList) {
        let size_class = usize::from(self[maker].size_classes[list as usize]);
        if size_class > 0 {
            if self.free_blocks.len() <= size_class {
                self.free_blocks.resize_with(size_class + 1, Vec::new);
            }
            let start = self[maker].starts[list as usize];
            self.free_blocks[size_class].push(start);
        }
    }

    /// Points a slot at another target, which must close no cycle, and returns the old one.
    #[inline]
    pub(crate) fn set_target(&mut self, id: EntryId, target: Option<NodeId>) -> Option<NodeId> {
        let old = self[id].target;
        self.detach(id);
        self[id].target = None;
        if let Some(target) = target {
            if self[id].kind.list() == SlotList::Direct {
                let acyclic = self.rank_above(self[id].maker, target);
                debug_assert!(acyclic, "callers test for cycles first");
            }
            self.attach(id, target);
        }
        old
    }

    /// Points a null slot at a target. The caller sees to the ranks.
    #[inline(always)]
    pub(crate) fn attach(&mut self, id: EntryId, target: NodeId) {
        let entry = &mut self[id];
        entry.target = Some(target);
        let (maker, list) = (entry.maker, entry.kind.list());
        self.enlist(id, target);
        if self[maker].heard && list == SlotList::Direct {
            self.mark_heard(target);
        }
    }

    /// Notes that notices must reach this object, and so must start from all it depends on.
    pub(crate) fn mark_heard(&mut self, node: NodeId) {
        let mut waiting = Vec::new();
        let mut next = Some(node);
        while let Some(node) = next {
            if !std::mem::replace(&mut self[node].heard, true) {
                waiting.extend(
                    self.direct_targets(node)
                        .filter(|&target| !self[target].heard),
                );
            }
            next = waiting.pop();
        }
    }

    pub(crate) fn direct_targets(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let slots = self.entries(node, SlotList::Direct).iter();
        slots
            .filter(|entry| entry.attached)
            .filter_map(|entry| entry.target)
    }

    pub(crate) fn direct_makers(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let links = self.dependents(node).map(|id| &self[id]);
        links
            .filter(|entry| entry.kind.list() == SlotList::Direct)
            .map(|entry| entry.maker)
    }

    /// Takes an object out of the graph. Its slots remember their targets.
    pub(crate) fn bury(&mut self, node: NodeId) {
        self.entry_ids(node).for_each(|id| self.detach(id));
        self[node].life = Life::Buried;
        self.live_count -= 1;
    }

    pub(crate) fn revive(&mut self, node: NodeId) {
        self[node].life = Life::Live;
        self.live_count += 1;
        for id in self.entry_ids(node) {
            self.set_target(id, self[id].target);
        }
    }

    /// Gives a buried object's storage up for reuse.
    pub(crate) fn free(&mut self, node: NodeId) {
        for list in SlotList::BOTH {
            self.free_block(node, list);
        }
        let freed = &mut self[node];
        (freed.life, freed.lens, freed.size_classes) = (Life::Free, [0; 2], [0; 2]);
        self.free_nodes.push(node);
    }
}
