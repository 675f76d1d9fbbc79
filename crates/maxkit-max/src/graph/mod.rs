//! A whole file as a reference graph.

mod build;
mod object;
mod raw_chunk;

pub(super) use build::build;
pub use object::MaxObject;
pub use raw_chunk::RawChunk;
