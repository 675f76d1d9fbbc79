//! Writing back what a scene only carries of its source files, and merging that of several.

pub(crate) mod channels;
pub(crate) mod document;
pub(crate) mod meshes;
