//! The other scenes that a scene shows, which its root node lists.

use maxkit_math::{Matrix3, Point3};

use super::class_key::ClassKey;
use super::document::Document;
use crate::storage::{Budget, Chunk, ChunkId, Damage};

const COUNT: ChunkId = 0x0100;
const FLAGS: ChunkId = 0x0140;
const TRANSFORM: ChunkId = 0x0150;
const MATRIX_ROWS: ChunkId = 0x03E8;
const ASSET: ChunkId = 0x0160;
const IS_HIDDEN: u32 = 4;
const IS_DISABLED: u32 = 8;
/// The memory that a record takes beside its path.
const RECORD_BYTES: usize = 256;

pub(crate) struct XrefScene {
    pub(crate) path: String,
    /// From the other scene's space into this one's.
    pub(crate) transform: Matrix3,
    pub(crate) is_hidden: bool,
}

impl XrefScene {
    /// Those that are not disabled. The list ends after a record that is missing.
    pub(crate) fn all_in(document: &Document, budget: &Budget) -> Vec<Result<Self, Damage>> {
        let Some(root) = document.objects_of(ClassKey::ROOT_NODE).next() else {
            return Vec::new();
        };
        let count = root.chunk().field(COUNT).and_then(|mut bytes| bytes.u32());
        let [mut flags, mut transforms, mut assets] = [FLAGS, TRANSFORM, ASSET]
            .map(|id| root.chunk().children().filter(move |chunk| chunk.id == id));
        let mut records = Vec::new();
        for _ in (0..count.unwrap_or(0)).take_while(|_| budget.remaining() > 0) {
            let (stored_flags, transform, asset) = (flags.next(), transforms.next(), assets.next());
            let flags = stored_flags.map_or(0, |chunk| chunk.cursor().u32().unwrap_or(0));
            let read = || {
                let path = document.assets.path(asset, None, budget)?;
                Ok(Self {
                    path: path.ok_or_else(|| Damage::new("its file is not named"))?,
                    transform: transform.map_or(Ok(Matrix3::IDENTITY), matrix)?,
                    is_hidden: flags & IS_HIDDEN != 0,
                })
            };
            budget.owe(RECORD_BYTES);
            records.extend((flags & IS_DISABLED == 0).then(read));
            if stored_flags.or(asset).is_none() {
                break;
            }
        }
        records
    }
}

fn matrix(stored: Chunk<'_>) -> Result<Matrix3, Damage> {
    let numbers: [f32; 12] = stored.field(MATRIX_ROWS)?.floats()?;
    let rows = numbers.as_chunks::<3>().0;
    Ok(Matrix3::from_rows(std::array::from_fn(|row| {
        Point3::from(rows[row])
    })))
}
