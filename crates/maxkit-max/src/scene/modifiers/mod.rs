//! Modifiers. Each class has a row in `table`, and a function that translates it.

mod cached_meshes;
mod chamfer;
mod channels;
mod cloth;
mod context;
mod deformers;
mod edit_mesh;
mod edit_poly;
mod edit_poly_checks;
mod edit_poly_chunks;
mod edit_poly_numbering;
mod edit_poly_operations;
mod editable_poly;
mod face_attributes;
mod face_budget;
mod ffd;
mod lattice;
mod mirror_slice;
mod morpher;
mod parameters;
mod path_deform;
mod path_sweep;
mod physique;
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
pub(super) use stages::Stages;
pub(super) use table::form_below;

use crate::contents::{ClassKey, Object};

/// The bones of a Skin or a Physique, each with the inverse of its object transform when it was
/// bound. A damaged modifier has none, and its translation says what is wrong with it.
pub(super) fn bones_of(modifier: Object<'_>) -> Option<Vec<(Object<'_>, maxkit_math::Matrix3)>> {
    let bones = match modifier.key() {
        ClassKey::SKIN => skin::bones(modifier),
        ClassKey::PHYSIQUE => physique::bones(modifier),
        _ => return None,
    };
    let living = |(node, inverse): (Option<_>, _)| Some((node?, inverse));
    Some(
        bones
            .unwrap_or_default()
            .into_iter()
            .filter_map(living)
            .collect(),
    )
}
