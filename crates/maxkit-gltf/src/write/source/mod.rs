//! The glTF files that a scene was read from, as far as it has kept them.

pub(crate) mod accessors;
pub(crate) mod files;
pub(crate) mod losses;
