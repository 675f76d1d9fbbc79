//! Material libraries.

mod kept;
mod meaning;
mod options;
mod own;
mod paths;
mod read;
mod statement;
mod surface;
mod write;

pub(super) use kept::{Definition, Dialect, Libraries};
pub(super) use meaning::Map;
pub(super) use options::MapSettings;
pub(super) use own::{SIGNATURE, own_side_files};
pub(super) use read::read_libraries;
pub(super) use statement::keyword_of;
pub(super) use surface::Surface;
pub(super) use write::write_library;
