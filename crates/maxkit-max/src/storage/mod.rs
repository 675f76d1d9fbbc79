//! Bytes: the compound file, its streams and their chunks.

mod budget;
mod chunk;
mod compression;
mod container;
mod cursor;
mod damage;

pub(super) use budget::Budget;
pub(super) use chunk::{Chunk, ChunkId, Chunks, Inspection};
pub(super) use container::Container;
pub(super) use cursor::{Cursor, narrow_text, utf16};
pub(super) use damage::Damage;
