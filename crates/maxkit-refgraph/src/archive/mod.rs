//! The `.mkit` file format.

mod class_table;
mod error;
mod format;
mod load;
mod notes;
mod objects;
mod read_back;
mod reader;
mod registry;
mod stand_in;
mod write;

pub use error::LoadError;
pub use load::{LoadNotice, LoadReport};
pub use registry::{ClassDescription, DuplicateClass, Registry};
pub use stand_in::StandIn;
