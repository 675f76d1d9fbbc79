use super::class_key::ClassKey;
use super::directory::Class;
use super::table::{Entry, ObjectIndex, Table};
use crate::storage::{Chunk, ChunkId, Damage};

const NODE_NAME: ChunkId = 0x0962;
const RENDER_FLAGS: ChunkId = 0x099C;

/// One object of a file.
#[derive(Clone, Copy)]
pub(crate) struct Object<'a> {
    pub(super) stream: &'a [u8],
    pub(super) table: &'a Table,
    pub(crate) index: ObjectIndex,
}

impl<'a> Object<'a> {
    pub(crate) fn class(self) -> &'a Class {
        &self.table.classes[self.class_index()]
    }

    pub(crate) fn class_index(self) -> usize {
        self.entry().class
    }

    pub(crate) fn key(self) -> ClassKey {
        self.class().key
    }

    pub(crate) fn chunk(self) -> Chunk<'a> {
        let entry = self.entry();
        Chunk {
            id: entry.id,
            is_container: entry.is_container,
            payload: &self.stream[entry.bytes.clone()],
        }
    }

    /// How many chunks it holds at any depth, which bounds the cost of a search in it.
    pub(crate) fn chunk_count(self) -> usize {
        self.entry().chunk_count
    }

    /// Fails if a chunk header or a link of its own is bad. What comes before can still be read.
    pub(crate) fn check(self) -> Result<(), Damage> {
        self.entry().damage.clone().map_or(Ok(()), Err)
    }

    pub(crate) fn slots(self) -> impl ExactSizeIterator<Item = Option<Self>> + DoubleEndedIterator {
        self.targets().iter().map(move |&target| self.other(target))
    }

    pub(crate) fn slot(self, slot: usize) -> Option<Self> {
        self.other(*self.targets().get(slot)?)
    }

    /// A node's parent, which is another node or the root.
    pub(crate) fn parent(self) -> Option<Self> {
        self.other(self.entry().parent)
    }

    /// A node's parent, unless that is the root.
    pub(crate) fn parent_node(self) -> Option<Self> {
        self.parent()
            .filter(|parent| parent.key() == ClassKey::NODE)
    }

    pub(crate) fn custom_attributes(self) -> Option<Self> {
        self.other(self.entry().custom_attributes)
    }

    /// A node's name.
    pub(crate) fn node_name(self) -> String {
        node_name(self.chunk())
    }

    /// A node's switches for rendering, if it has them.
    pub(crate) fn render_flags(self) -> Option<u32> {
        self.chunk().field(RENDER_FLAGS).ok()?.u32().ok()
    }

    /// The object that a number in this one's chunks means.
    pub(crate) fn resolve(self, stored: i32) -> Result<Option<Self>, Damage> {
        Ok(self.other(self.table.resolve(stored)?))
    }

    fn other(self, index: Option<ObjectIndex>) -> Option<Self> {
        index.map(|index| Self { index, ..self })
    }

    fn targets(self) -> &'a [Option<ObjectIndex>] {
        &self.table.slots[self.entry().slots.clone()]
    }

    fn entry(self) -> &'a Entry {
        &self.table.entries[self.index.get()]
    }
}

pub(crate) fn node_name(node: Chunk<'_>) -> String {
    node.child(NODE_NAME).map(Chunk::text).unwrap_or_default()
}
