//! Material libraries.

mod kept;
mod meaning;
mod own;
mod paths;
mod read;
mod statement;
mod surface;
mod write;

pub(super) use kept::{Definition, Libraries};
pub(super) use meaning::Map;
pub(super) use own::own_side_files;
pub(super) use read::read_libraries;
pub(super) use statement::{MapSettings, keyword_of};
pub(super) use surface::Surface;
pub(super) use write::write_library;
