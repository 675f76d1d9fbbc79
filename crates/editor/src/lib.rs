//! A small 3D editor on maxkit's public API. The README says which file shows what.

mod document;
mod editor;
mod fonts;
mod panels;
mod sample;
mod viewport;

pub use document::Document;
pub use editor::Editor;
pub use sample::sample_scene;
