//! The files that go with a model: buffers, material libraries and textures.

mod base_folder;
mod folder;
mod memory;
pub(crate) mod names;
mod search;
mod store;

pub(crate) use base_folder::BaseFolder;
pub use folder::Folder;
pub use memory::MemoryFiles;
pub use search::FileSearch;
pub use store::SideFiles;
