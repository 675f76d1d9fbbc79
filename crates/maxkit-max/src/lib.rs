#![doc = include_str!("../docs/max-files.md")]

mod contents;
mod controllers;
mod file;
mod format;
mod graph;
mod mesh;
mod scene;
mod storage;
mod summary;
mod totals;

pub use contents::{Class, ExternalFile, Plugin};
pub use file::MaxFile;
pub use format::Max;
pub use graph::{MaxObject, RawChunk};
pub use summary::{Release, Thumbnail};
pub use totals::count_vertices;
