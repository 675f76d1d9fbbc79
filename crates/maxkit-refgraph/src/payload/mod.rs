//! An object's own data in a file: tagged chunks of serde values or plain data.

mod chunks;
mod contents;
mod decode;
mod encode;
mod error;
mod handles;
mod layout;
mod limits;
mod tag;

pub use chunks::ChunkWriter;
pub(crate) use chunks::Written;
pub(crate) use contents::{Chunk, Contents, Payload};
pub use error::PayloadError;
pub(crate) use handles::map_handles;
pub use layout::StoredField;
pub(crate) use layout::{FieldChange, changed_fields, describe_fields};
pub use tag::Tag;
