use crate::storage::Chunk;

/// A chunk as the file stores it: an id, and either bytes or further chunks.
#[derive(Clone, Copy, Debug)]
pub struct RawChunk<'a>(pub(super) Chunk<'a>);

impl<'a> RawChunk<'a> {
    /// Its id, whose meaning depends on its parent and on the class of its object.
    pub fn id(self) -> u16 {
        self.0.id
    }

    /// Everything after its header, which for a container is its children with their headers.
    pub fn bytes(self) -> &'a [u8] {
        self.0.payload
    }

    /// The chunks in a container, up to the first damaged one. Other chunks have none.
    pub fn children(self) -> impl Iterator<Item = RawChunk<'a>> {
        self.0.children().map(Self)
    }
}
