//! An object's own data in a file: tagged chunks of serde values or plain data.

mod chunks;
mod contents;
mod decode;
mod encode;
mod error;
#[cfg(feature = "derive")]
mod handles;
mod limits;
mod tag;

pub use chunks::ChunkWriter;
pub(crate) use chunks::Written;
pub(crate) use contents::{Chunk, Contents, Payload};
pub use error::PayloadError;
#[cfg(feature = "derive")]
pub(crate) use handles::map_handles;
pub use tag::Tag;
