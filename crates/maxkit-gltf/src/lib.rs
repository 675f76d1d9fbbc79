//! glTF 2.0, as JSON and in its binary container.

mod axes;
mod glb;
mod memory;
mod read;
mod sampler;
mod schema;
mod uri;
mod write;

pub use read::read;
pub use write::{Container, write};
