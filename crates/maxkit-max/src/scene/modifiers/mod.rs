//! Modifiers. Each class has a row in `table`, and a function that translates it.

mod context;
mod deformers;
mod edit_mesh;
mod edit_poly;
mod editable_poly;
mod face_tally;
mod lattices;
mod operations;
mod planes;
mod selections;
mod skin;
mod stages;
mod stored_operation;
mod stored_results;
mod subdivision;
mod surfaces;
mod sweeps;
mod table;
mod translation;
mod unevaluated;
mod uvw_map;
mod values;
mod walls;

pub(super) use context::Use;
pub(super) use skin::bones as skin_bones;
pub(super) use stages::{Built, Stages};
pub(super) use table::form_below;
