//! One stored polygon, in either layout.

use crate::storage::{Chunk, ChunkId, Cursor, Damage};

const FACE_FLAGS: ChunkId = 0x0100;
const FACE_VERTICES: ChunkId = 0x0110;
const FACE_MATERIAL: ChunkId = 0x0130;
const FACE_SMOOTHING: ChunkId = 0x0140;

const HAS_FLAGS: u16 = 0x01;
const HAS_MATERIAL: u16 = 0x08;
const HAS_SMOOTHING: u16 = 0x10;
const HAS_DIAGONALS: u16 = 0x20;

/// The flag of a deleted vertex, edge or face, which keeps its number.
pub(super) const DEAD: u32 = 2;
pub(super) const SELECTED: u32 = 1;

pub(super) struct StoredFace<'a> {
    pub(super) vertices: &'a [[u8; 4]],
    pub(super) flags: u32,
    pub(super) material: u16,
    pub(super) smoothing: u32,
    /// Pairs of corners, if they are stored.
    pub(super) diagonals: &'a [[u8; 8]],
}

impl<'a> StoredFace<'a> {
    pub(super) fn read_packed(bytes: &mut Cursor<'a>) -> Result<Self, Damage> {
        let vertices = bytes.array()?;
        let mask = bytes.u16()?;
        if mask & !(HAS_FLAGS | HAS_MATERIAL | HAS_SMOOTHING | HAS_DIAGONALS) != 0 {
            return Err(Damage::new(format!(
                "a face has the unknown fields {mask:#X}"
            )));
        }
        let flags = if mask & HAS_FLAGS != 0 {
            bytes.u32()?
        } else {
            0
        };
        let material = if mask & HAS_MATERIAL != 0 {
            bytes.u16()?
        } else {
            0
        };
        let smoothing = if mask & HAS_SMOOTHING != 0 {
            bytes.u32()?
        } else {
            0
        };
        let diagonals = if mask & HAS_DIAGONALS != 0 {
            bytes
                .take(8 * vertices.len().saturating_sub(3))?
                .as_chunks()
                .0
        } else {
            &[]
        };
        Ok(Self {
            vertices,
            flags,
            material,
            smoothing,
            diagonals,
        })
    }

    pub(super) fn read_chunked(face: Chunk<'a>) -> Result<Self, Damage> {
        Ok(Self {
            vertices: optional(face, FACE_VERTICES, Cursor::array)?,
            flags: optional(face, FACE_FLAGS, Cursor::u32)?,
            material: optional(face, FACE_MATERIAL, Cursor::u16)?,
            smoothing: optional(face, FACE_SMOOTHING, Cursor::u32)?,
            diagonals: &[],
        })
    }
}

pub(super) fn optional<'a, T: Default>(
    parent: Chunk<'a>,
    id: ChunkId,
    read: impl FnOnce(&mut Cursor<'a>) -> Result<T, Damage>,
) -> Result<T, Damage> {
    parent
        .child(id)
        .map_or_else(|| Ok(T::default()), |child| read(&mut child.cursor()))
}
