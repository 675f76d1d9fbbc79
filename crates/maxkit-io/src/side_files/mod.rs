//! The files that go with a model: buffers, material libraries and textures.

mod folder;
mod memory;
pub(crate) mod names;
mod place;
mod search;
mod store;

pub use folder::Folder;
pub use memory::MemoryFiles;
pub(crate) use place::Place;
pub use search::FileSearch;
pub use store::SideFiles;
