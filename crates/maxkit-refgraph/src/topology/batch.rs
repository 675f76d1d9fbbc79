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
}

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
        topology.reserve_slots(maker, list, links.len());
        topology[maker].lens[list as usize] = links.len() as u32;
        let block = topology[maker].block(list);
        for ((entry, index), link) in topology.entries[block.clone()]
            .iter_mut()
            .zip(block)
            .zip(links)
        {
            *entry = Entry::null(maker, link.kind);
            if let Some(BatchPosition(position)) = link.target {
                let target = &mut self.members[position as usize];
                entry.target = Some(target.node);
                entry.next = target.latest_dependent.replace(EntryId::new(index));
                target.dependent_count += 1;
                target.strong_count += u32::from(link.kind.is_strong());
            }
        }
    }

    /// Makes the links known to their targets.
    pub(crate) fn attach(self, topology: &mut Topology) {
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
