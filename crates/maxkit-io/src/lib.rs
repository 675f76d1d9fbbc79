//! What all of maxkit's file formats share: options, limits, errors, warnings and access to files.

#![allow(missing_docs, missing_debug_implementations)]
#![allow(clippy::missing_errors_doc)]

mod context;
mod error;
pub mod files;
mod limits;
mod options;
mod warning;

pub use context::{ReadContext, WriteContext};
pub use error::{Error, ErrorKind};
pub use limits::Limits;
pub use options::{FileAccess, OnWarning, ReadOptions, UpAxis, WriteOptions};
pub use warning::Warning;
