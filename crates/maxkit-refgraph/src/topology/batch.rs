//! Making many new objects at once, and linking them to one another.
//!
//! Attaching a link touches its target, which in a large graph is a cache miss. A batch writes all
//! its slots first, and attaches them in one short loop, where the misses overlap.

use std::ops::Range;

use super::store::{EntryId, Node, Topology, reserve_sparingly};
use crate::handle::{AnyHandle, NodeId};
use crate::link::{BatchPosition, LinkKind, SlotList};
use crate::naming::{Mark, PLACES};

/// New objects whose links are not yet known to their targets. Dropping it leaves the objects fit
/// only to be rolled back.
pub(crate) struct Batch {
    /// The first members take places that were free, and the others new ones in a row.
    reused: Vec<NodeId>,
    fresh: Range<usize>,
    len: usize,
    first_serial: u64,
    mark: Mark,
    /// The entries that were filled. Adjacent blocks are joined, with their unused null entries.
    filled: Vec<Range<usize>>,
}

impl Batch {
    /// Makes `count` live objects without slots, each ranked above all before it.
    pub(crate) fn allocate(topology: &mut Topology, count: usize, first_serial: u64) -> Self {
        let mut serials = first_serial..first_serial + count as u64;
        let reused = serials.by_ref().take(topology.free_nodes.len());
        let reused: Vec<_> = reused.map(|serial| topology.allocate(serial)).collect();
        let fresh = topology.nodes.len()..topology.nodes.len() + count - reused.len();
        assert!(fresh.end <= PLACES, "a graph holds fewer than 2^30 objects");
        let mark = topology.mark;
        reserve_sparingly(&mut topology.nodes, fresh.len());
        let mut nodes = std::mem::take(&mut topology.nodes);
        let handles = serials
            .zip(fresh.clone())
            .map(|(serial, place)| AnyHandle::new(serial, NodeId::new(place), mark));
        nodes.extend(handles.map(|handle| Node::new(handle, topology.next_rank())));
        topology.nodes = nodes;
        topology.live_count += fresh.len();
        Self {
            reused,
            fresh,
            len: count,
            first_serial,
            mark,
            filled: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The members' places: some apart, and then some in a row.
    pub(crate) fn places(&self) -> (&[NodeId], Range<usize>) {
        (&self.reused, self.fresh.clone())
    }

    #[inline]
    pub(crate) fn node(&self, BatchPosition(position): BatchPosition) -> NodeId {
        match (position as usize).checked_sub(self.reused.len()) {
            Some(offset) => NodeId::new(self.fresh.start + offset),
            None => self.reused[position as usize],
        }
    }

    #[inline]
    pub(crate) fn handle(&self, position: BatchPosition) -> AnyHandle {
        AnyHandle::new(
            self.first_serial + u64::from(position.0),
            self.node(position),
            self.mark,
        )
    }

    /// Gives a member one of its lists of slots, each as `link` says. The caller sees to the ranks.
    #[inline(always)]
    pub(crate) fn fill(
        &mut self,
        topology: &mut Topology,
        maker: NodeId,
        list: SlotList,
        len: usize,
        mut link: impl FnMut(&Topology, usize) -> (LinkKind, Option<BatchPosition>),
    ) {
        if len == 0 {
            return;
        }
        let block = topology.give_block(maker, list, len, |topology, index| {
            let (kind, target) = link(topology, index);
            (kind, target.map(|target| self.node(target)))
        });
        match self.filled.last_mut() {
            Some(last) if last.end == block.start => last.end = block.end,
            _ => self.filled.push(block),
        }
    }

    /// Makes a slot that was filled null.
    pub(crate) fn clear(&mut self, topology: &mut Topology, slot: EntryId) {
        topology[slot].target = None;
    }

    /// Makes the links known to their targets. No member may be heard yet.
    pub(crate) fn attach(self, topology: &mut Topology) {
        for block in self.filled {
            for id in block.map(EntryId::new) {
                if let Some(target) = topology[id].target {
                    topology.enlist(id, target);
                }
            }
        }
    }
}
