//! Wavefront OBJ, with its MTL material libraries.
//!
//! Reading goes `text`, `parse`, `read`, `to_scene`; writing goes `from_scene`, `write`. What no
//! scene type holds travels between the two as app data: see `layout` and `mtl::kept`.

mod app_data;
mod from_scene;
mod layout;
mod mtl;
mod parse;
mod pool;
mod read;
mod text;
mod to_scene;
mod write;

pub use from_scene::{warn_of_kept_statements, write};
pub use to_scene::read;
