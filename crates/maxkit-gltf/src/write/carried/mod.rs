//! Writing back what a scene only carries of its source files, and merging that of several.

pub(crate) mod centres;
pub(crate) mod channels;
pub(crate) mod document;
mod linked_files;
pub(crate) mod meshes;
pub(crate) mod references;
