//! The chunks of one operation in an Edit Poly's list.

use maxkit_geometry::edit::{Edit, Operation};
use maxkit_math::Matrix3;

use crate::contents::ParameterId;
use crate::controllers;
use crate::mesh::Bits;
use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const ID: ChunkId = 0x0230;
const SETTINGS: ChunkId = 0x0234;
const DATA: ChunkId = 0x0238;
const COMMON: ChunkId = 0x0600;
const ELEMENTS: ChunkId = 0x0400;
const PARAMETER: ChunkId = 0x0410;
const MATRIX_ROWS: ChunkId = 0x03E8;

/// One operation as the file has it.
#[derive(Clone, Copy)]
pub(super) struct StoredOperation<'a> {
    pub(super) id: i32,
    settings: Option<Chunk<'a>>,
    data: Option<Chunk<'a>>,
    /// For one whose dialog was open: the final selection, in these children of this chunk. Its
    /// parameters are the modifier's own.
    pub(super) pending: Option<(Chunk<'a>, [ChunkId; 3])>,
}

impl<'a> StoredOperation<'a> {
    pub(super) fn all_in(local: Chunk<'a>) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for child in local.children() {
            match (child.id, all.last_mut()) {
                (ID, _) => all.push(Self::new(child.cursor().i32().unwrap_or(-1))),
                (SETTINGS, Some(last)) => last.settings = Some(child),
                (DATA, Some(last)) => last.data = Some(child),
                _ => {}
            }
        }
        all
    }

    pub(super) fn pending(id: i32, local: Chunk<'a>, selected: [ChunkId; 3]) -> Self {
        Self {
            pending: Some((local, selected)),
            ..Self::new(id)
        }
    }

    fn new(id: i32) -> Self {
        Self {
            id,
            settings: None,
            data: None,
            pending: None,
        }
    }

    pub(super) fn operation(&self, edit: Edit) -> Operation {
        let common = self.settings.and_then(|it| it.child(COMMON));
        let bits = match self.pending {
            Some((local, ids)) => Bits::of(local, ids[edit.element() as usize]),
            None => common.map(|it| Bits::of(it, ELEMENTS)).unwrap_or_default(),
        };
        let mut operation = Operation::new(edit, bits.numbers());
        // The final selection's count is often stale.
        operation.count = bits.count.filter(|_| self.pending.is_none());
        operation
    }

    pub(super) fn has_no_elements(&self) -> bool {
        let common = self.settings.and_then(|it| it.child(COMMON));
        let bits = common.map(|it| Bits::of(it, ELEMENTS));
        bits.is_some_and(|it| it.numbers().is_empty())
    }

    pub(super) fn parameter(&self, id: ParameterId) -> Option<Cursor<'a>> {
        let all = self
            .settings?
            .child(COMMON)?
            .children()
            .filter(|it| it.id == PARAMETER);
        let mut values = all.filter_map(|it| it.payload.strip_prefix(&u32::from(id).to_le_bytes()));
        values.next().map(Cursor::new)
    }

    pub(super) fn matrix(&self, id: ChunkId) -> Result<Option<Matrix3>, Damage> {
        let stored = self.settings.and_then(|it| it.child(COMMON)?.child(id));
        stored
            .map(|it| controllers::matrix(&mut it.field(MATRIX_ROWS)?))
            .transpose()
    }

    pub(super) fn is_set(&self, id: ChunkId) -> bool {
        let flag = self.settings.and_then(|it| it.child(id));
        flag.is_some_and(|it| it.payload.iter().any(|&byte| byte != 0))
    }

    pub(super) fn data(&self, id: ChunkId) -> impl Iterator<Item = Chunk<'a>> {
        self.data
            .into_iter()
            .flat_map(Chunk::children)
            .filter(move |it| it.id == id)
    }
}
