//! An object's own data in a file: tagged chunks of serde values or plain data.

mod chunks;
mod decode;
mod encode;
mod error;
#[cfg(feature = "derive")]
mod handles;
mod limits;

pub(crate) use chunks::{Chunk, Payload, Written};
pub use chunks::{ChunkWriter, Tag};
pub use error::PayloadError;
#[cfg(feature = "derive")]
pub(crate) use handles::map_handles;
