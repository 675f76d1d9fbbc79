//! Linking many new objects to one another at once.
//!
//! Attaching a link touches its target and that target's latest dependent, which in a large graph
//! are two cache misses. A batch gathers the same facts in a compact table, and stores them in
//! passes whose accesses do not wait for one another.

use super::store::{Entry, EntryId, Topology};
use crate::handle::NodeId;
use crate::link::{BatchPosition, RawLink, SlotList};

/// New objects whose links to one another are not yet known to their targets. Dropping it leaves
/// the objects fit only to be rolled back.
pub(crate) struct Batch {
    members: Vec<Member>,
    /// Links whose slots are still null.
    waiting: Vec<(EntryId, BatchPosition)>,
}

/// Few enough that their slots are still in the cache when they are entered.
const MOST_WAITING: usize = 256;

struct Member {
    node: NodeId,
    latest_dependent: Option<EntryId>,
    dependent_count: u32,
    strong_count: u32,
}

impl Batch {
    /// The objects must have no slots and no dependents, and must not be heard.
    pub(crate) fn new(nodes: impl Iterator<Item = NodeId>) -> Self {
        let member = |node| Member {
            node,
            latest_dependent: None,
            dependent_count: 0,
            strong_count: 0,
        };
        Self {
            members: nodes.map(member).collect(),
            waiting: Vec::new(),
        }
    }

    /// Gives a member one of its lists of slots. The caller sees to the ranks.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        topology: &mut Topology,
        maker: NodeId,
        list: SlotList,
        links: &[RawLink<BatchPosition>],
    ) {
        if links.is_empty() {
            return;
        }
        let block = topology.give_block(maker, list, links.len());
        for (index, link) in block.zip(links) {
            topology.entries[index] = Entry::null(maker, link.kind);
            if let Some(target) = link.target {
                self.waiting.push((EntryId::new(index), target));
            }
        }
        if self.waiting.len() >= MOST_WAITING {
            self.enter_waiting(topology);
        }
    }

    fn enter_waiting(&mut self, topology: &mut Topology) {
        for (id, BatchPosition(position)) in self.waiting.drain(..) {
            let (entry, target) = (&mut topology[id], &mut self.members[position as usize]);
            entry.target = Some(target.node);
            entry.next = target.latest_dependent.replace(id);
            target.dependent_count += 1;
            target.strong_count += u32::from(entry.kind.is_strong());
        }
    }

    /// Makes the links known to their targets.
    pub(crate) fn attach(mut self, topology: &mut Topology) {
        self.enter_waiting(topology);
        for member in self.members {
            let node = &mut topology[member.node];
            node.first_dependent = member.latest_dependent;
            node.dependent_count = member.dependent_count;
            node.strong_count = member.strong_count;
            topology.link_count += member.dependent_count as usize;
            for list in SlotList::BOTH {
                for id in topology[member.node].block(list).map(EntryId::new) {
                    let entry = &mut topology[id];
                    entry.attached = entry.target.is_some();
                    if let Some(next) = entry.next {
                        topology[next].previous = Some(id);
                    }
                }
            }
        }
    }
}
