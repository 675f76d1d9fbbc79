//! Modifiers. Each class has a row in `table`, and a function that translates it.

mod context;
mod edit_mesh;
mod edit_poly;
mod editable_poly;
mod face_tally;
mod operations;
mod selections;
mod stages;
mod stored_results;
mod surfaces;
mod table;
mod translation;
mod unevaluated;
mod uvw_map;

pub(super) use context::Use;
pub(super) use stages::{Built, Stages};
pub(super) use table::form_below;
