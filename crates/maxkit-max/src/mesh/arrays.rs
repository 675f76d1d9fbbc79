//! Packed records, which lie at any alignment.

use maxkit_math::Point3;
use maxkit_mesh::MeshError;

use crate::storage::{Cursor, Damage};

/// The `index`th four bytes of a record.
pub(crate) fn word<const N: usize>(record: &[u8; N], index: usize) -> u32 {
    u32::from_le_bytes(record.as_chunks().0[index])
}

/// The three numbers from the `first`th four bytes of a record on.
pub(crate) fn point<const N: usize>(record: &[u8; N], first: usize) -> Point3 {
    [0, 1, 2]
        .map(|axis| f32::from_bits(word(record, first + axis)))
        .into()
}

/// A count, then that many points, which may not be finite.
pub(crate) fn points(mut bytes: Cursor<'_>) -> Result<Vec<Point3>, Damage> {
    Ok(bytes
        .array::<12>()?
        .iter()
        .map(|record| point(record, 0))
        .collect())
}

pub(crate) fn indices(words: &[[u8; 4]]) -> impl ExactSizeIterator<Item = u32> {
    words.iter().map(|&word| u32::from_le_bytes(word))
}

impl From<MeshError> for Damage {
    fn from(cause: MeshError) -> Self {
        Self::new(cause)
    }
}
