//! The names of chunks, and the errors that cite them.

use std::fmt;

use super::error::PayloadError;

/// Names a chunk of an object's data. Each class chooses its own tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag(pub u32);

pub(super) fn check_layout<T>(tag: Tag) -> Result<(), PayloadError> {
    match size_of::<T>() {
        0 => Err(chunk_error(tag, "an array's elements must have a size")),
        2.. if cfg!(target_endian = "big") => {
            Err(chunk_error(tag, "arrays need a little-endian machine"))
        }
        _ => Ok(()),
    }
}

#[cold]
pub(super) fn chunk_error(tag: Tag, why: impl fmt::Display) -> PayloadError {
    PayloadError::new(format!("chunk {}: {why}", tag.0))
}
