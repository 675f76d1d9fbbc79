//! Material libraries.

mod interpret;
mod options;
mod paths;
mod read;
mod records;
mod side_files;
mod statement;
mod surface;
mod write;

pub(super) use interpret::Map;
pub(super) use options::MapSettings;
pub(super) use read::read_libraries;
pub(super) use records::{Definition, Dialect, Libraries};
pub(super) use side_files::{SIGNATURE, own_side_files};
pub(super) use statement::keyword_of;
pub(super) use surface::Surface;
pub(super) use write::write_library;
