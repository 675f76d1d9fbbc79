//! Modifiers. Each class has a row in `table`, and a function that translates it.

mod cached_meshes;
mod channels;
mod cloth;
mod context;
mod deformers;
mod edit_mesh;
mod edit_poly;
mod edit_poly_checks;
mod edit_poly_chunks;
mod edit_poly_operations;
mod editable_poly;
mod face_attributes;
mod face_budget;
mod ffd;
mod lattice;
mod mirror_slice;
mod parameters;
mod path_deform;
mod path_sweep;
mod selections;
mod shell_relax_push;
mod skin;
mod soft_selection;
mod stages;
mod subdivision;
mod sweeps;
mod table;
mod translation;
mod unevaluated;
mod uvw_map;

pub(super) use context::ModifierUse;
pub(super) use path_sweep::section_of;
pub(super) use skin::bones as skin_bones;
pub(super) use stages::Stages;
pub(super) use table::form_below;
