//! The `.mkit` file format.

mod error;
mod format;
mod load;
mod objects;
mod reader;
mod registry;
mod stand_in;
mod write;

pub use error::LoadError;
pub use load::LoadReport;
pub use registry::{ClassDescription, DuplicateClass, LoadLimits, Registry};
pub use stand_in::StandIn;
