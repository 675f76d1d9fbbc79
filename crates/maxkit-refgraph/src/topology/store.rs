//! The tables of objects and slots.

use std::cmp::Reverse;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut, Range};

use maxkit_containers::MinHeap;

use crate::error::GraphError;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{Link, LinkKind, Slot, SlotList};
use crate::naming::Mark;

/// Objects and links. Each list of slots is a block of `entries`, and the entries that point at
/// one object form a linked list, so linking needs no allocation of its own.
#[derive(Clone, Default)]
pub(crate) struct Topology {
    pub(crate) mark: Mark,
    pub(super) nodes: Vec<Node>,
    pub(super) entries: Vec<Entry>,
    pub(super) back_links: BackLinks,
    pub(super) free_nodes: Vec<NodeId>,
    /// The starts of unused blocks of entries, by size class.
    pub(super) free_blocks: Vec<Vec<u32>>,
    /// Otherwise the objects lie in the order of their creation.
    has_reused_places: bool,
    pub(super) top_rank: i64,
    pub(super) live_count: usize,
    pub(super) link_count: usize,
    pub(super) search: Search,
}

#[derive(Clone)]
#[repr(Rust, packed(4))]
pub(crate) struct Node {
    pub(super) handle: AnyHandle,
    /// Greater than the rank of every target of a direct link. Unrelated objects may tie.
    pub(crate) rank: i64,
    pub(super) starts: [u32; 2],
    pub(super) lens: [u32; 2],
    pub(super) size_classes: [u8; 2],
    pub(super) first_dependent: Option<EntryId>,
    pub(super) dependent_count: u32,
    pub(super) strong_count: u32,
    pub(super) life: Life,
    pub(super) reached_by: Option<Side>,
    pub(crate) pinned: bool,
    /// The class has a `notify` of its own.
    pub(crate) listens: bool,
    /// This object or a transitive dependent listens, or once did. Notices skip other objects.
    pub(super) heard: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Life {
    Live,
    /// Deleted, but kept with its slots for as long as the history can bring it back.
    Buried,
    Free,
}

/// One slot.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) maker: NodeId,
    pub(crate) target: Option<NodeId>,
    pub(crate) kind: LinkKind,
    /// Is in the target's list of dependents. The slots of a buried object are not.
    pub(super) attached: bool,
    pub(super) next: Option<EntryId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EntryId(NonZeroU32);

/// The entry before each in its list of dependents, where that is known.
#[derive(Clone, Default)]
pub(super) struct BackLinks(pub(super) Vec<Option<EntryId>>);

/// The two halves of a search for room in the ranks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Dependents,
    References,
}

/// Buffers of that search, kept to spare it allocations.
#[derive(Clone, Default)]
pub(super) struct Search {
    pub(super) above: MinHeap<(i64, NodeId)>,
    pub(super) below: MinHeap<(Reverse<i64>, NodeId)>,
    pub(super) raised: Vec<NodeId>,
    pub(super) lowered: Vec<NodeId>,
    pub(super) reached: Vec<NodeId>,
}

/// The distance between ranks where there is room.
pub(super) const RANK_STRIDE: i64 = 1 << 20;

/// Makes room for `extra` items. Growing by a sixth keeps the slack of the big tables small.
#[inline]
pub(super) fn reserve_sparingly<T>(table: &mut Vec<T>, extra: usize) {
    if table.capacity() - table.len() < extra {
        table.reserve_exact(extra.max(table.len() / 6).max(8));
    }
}

impl Topology {
    /// Makes a live object without slots, ranked above all others.
    #[inline]
    pub(crate) fn allocate(&mut self, serial: u64) -> NodeId {
        let reused = self.free_nodes.pop();
        let id = reused.unwrap_or_else(|| NodeId::new(self.nodes.len()));
        let node = Node::new(AnyHandle::new(serial, id, self.mark), self.next_rank());
        self.live_count += 1;
        if reused.is_some() {
            self[id] = node;
            self.has_reused_places = true;
        } else {
            reserve_sparingly(&mut self.nodes, 1);
            self.nodes.push(node);
        }
        id
    }

    #[inline]
    pub(crate) fn next_rank(&mut self) -> i64 {
        self.top_rank += RANK_STRIDE;
        self.top_rank
    }

    #[inline]
    pub(crate) fn resolve(&self, handle: AnyHandle) -> Result<NodeId, GraphError> {
        let id = self.node(handle);
        match self.nodes.get(id.index()) {
            Some(node) if node.handle == handle && node.life == Life::Live => Ok(id),
            _ => Err(GraphError::Stale(handle)),
        }
    }

    /// The place that a handle of this graph names, whether or not its object is still there.
    #[inline]
    pub(crate) fn node(&self, handle: AnyHandle) -> NodeId {
        handle.node(self.mark)
    }

    #[inline]
    pub(crate) fn handle(&self, node: NodeId) -> AnyHandle {
        self[node].handle
    }

    /// The live objects in the order of their creation.
    pub(crate) fn live_nodes(&self) -> Vec<NodeId> {
        if !self.has_reused_places && self.live_count == self.nodes.len() {
            return (0..self.live_count).map(NodeId::new).collect();
        }
        let mut live = Vec::with_capacity(self.live_count);
        let mut ascending = true;
        let mut last_serial = 0;
        for (index, node) in self.nodes.iter().enumerate() {
            if node.life == Life::Live {
                ascending &= last_serial <= node.handle.serial();
                last_serial = node.handle.serial();
                live.push(NodeId::new(index));
            }
        }
        if !ascending {
            live.sort_by_key(|&id| self[id].handle);
        }
        live
    }

    pub(crate) fn place_count(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn live_count(&self) -> usize {
        self.live_count
    }

    pub(crate) fn link_count(&self) -> usize {
        self.link_count
    }

    #[inline]
    pub(crate) fn entries(&self, node: NodeId, list: SlotList) -> &[Entry] {
        &self.entries[self[node].block(list)]
    }

    /// One of the entries of a [block](Node::block).
    #[inline]
    pub(crate) fn entry_at(&self, index: usize) -> &Entry {
        &self.entries[index]
    }

    /// The object's direct slots, then its indirect ones.
    #[inline]
    pub(crate) fn entry_ids(&self, node: NodeId) -> impl Iterator<Item = EntryId> + use<> {
        let [direct, indirect] = SlotList::BOTH.map(|list| self[node].block(list));
        direct.chain(indirect).map(EntryId::new)
    }

    #[inline]
    pub(crate) fn entry_id(&self, node: NodeId, slot: Slot) -> Result<EntryId, GraphError> {
        let mut block = self[node].block(slot.list());
        let len = block.len();
        match block.nth(slot.index()) {
            Some(index) => Ok(EntryId::new(index)),
            None => Err(GraphError::SlotOutOfRange {
                object: self.handle(node),
                slot,
                len,
            }),
        }
    }

    #[inline]
    pub(crate) fn slot_of(&self, id: EntryId) -> Slot {
        let list = self[id].kind.list();
        list.slot(id.index() - self[self[id].maker].block(list).start)
    }

    pub(crate) fn link(&self, id: EntryId) -> Link {
        Link {
            kind: self[id].kind,
            target: self[id].target.map(|target| self.handle(target)),
        }
    }

    /// The slots that point at the object, in no particular order.
    pub(crate) fn dependents(&self, node: NodeId) -> impl Iterator<Item = EntryId> {
        std::iter::successors(self[node].first_dependent, |&id| self[id].next)
    }
}

impl Node {
    #[inline]
    pub(super) fn new(handle: AnyHandle, rank: i64) -> Self {
        Self {
            handle,
            rank,
            starts: [0; 2],
            lens: [0; 2],
            size_classes: [0; 2],
            first_dependent: None,
            dependent_count: 0,
            strong_count: 0,
            life: Life::Live,
            reached_by: None,
            pinned: false,
            listens: false,
            heard: false,
        }
    }

    #[inline]
    pub(crate) fn block(&self, list: SlotList) -> Range<usize> {
        let start = self.starts[list as usize] as usize;
        start..start + self.lens[list as usize] as usize
    }

    #[inline]
    pub(crate) fn life(&self) -> Life {
        self.life
    }

    #[inline]
    pub(crate) fn is_heard(&self) -> bool {
        self.heard
    }

    /// Whether a whole save lists it as a root.
    #[inline]
    pub(crate) fn is_root(&self) -> bool {
        self.pinned || !self.is_owned()
    }

    #[inline]
    pub(crate) fn is_owned(&self) -> bool {
        self.strong_count > 0
    }
}

impl Entry {
    #[inline]
    pub(super) fn null(maker: NodeId, kind: LinkKind) -> Self {
        Self {
            maker,
            target: None,
            kind,
            attached: false,
            next: None,
        }
    }
}

impl EntryId {
    #[inline]
    pub(super) fn new(index: usize) -> Self {
        let number = u32::try_from(index + 1).ok().and_then(NonZeroU32::new);
        Self(number.expect("a graph holds fewer than 2^32 slots"))
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

macro_rules! index_table {
    ($id:ty => $table:ident: $item:ty) => {
        impl Index<$id> for Topology {
            type Output = $item;
            #[inline]
            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        }

        impl IndexMut<$id> for Topology {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.index()]
            }
        }
    };
}

index_table!(NodeId => nodes: Node);
index_table!(EntryId => entries: Entry);
