//! Modifiers that deform, map, subdivide or skin a mesh.
//!
//! [`Scene::push_modifier`](crate::Scene::push_modifier) puts one on a stack. Those that hold a
//! user's edits are in [`edits`](crate::edits), and those that make a mesh of splines are in
//! [`shapes`](crate::shapes).

mod chamfer;
mod channels;
mod common;
mod deformers;
mod ffd;
mod lattice;
mod morpher;
mod path_deform;
mod patterns;
mod placeholder;
mod planes;
mod relax;
mod shell;
mod skin;
mod soft_selection;
mod subdivide;
mod uvw_map;
mod whole_faces;
mod xform;

use maxkit_refgraph::{DuplicateClass, Registry};

pub use chamfer::Chamfer;
pub use channels::{UvwClear, UvwXform, VertexPaint};
pub use deformers::{Bend, Skew, Spherify, Stretch, Taper, Twist};
pub use ffd::Ffd;
pub use lattice::Lattice;
pub use morpher::{MorphChannel, Morpher};
pub use path_deform::PathDeform;
pub use patterns::{Noise, Wave};
pub use placeholder::PlaceholderModifier;
pub use planes::{Mirror, Slice, Symmetry};
pub use relax::{Push, Relax};
pub use shell::Shell;
pub use skin::Skin;
pub use soft_selection::SoftSelection;
pub use subdivide::Subdivide;
pub use uvw_map::{MappedFaces, Projection, UvwMap};
pub use whole_faces::{CapHoles, NormalModifier};
pub use xform::XForm;

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<Bend>()?
        .register::<CapHoles>()?
        .register::<Chamfer>()?
        .register::<Ffd>()?
        .register::<Lattice>()?
        .register::<Mirror>()?
        .register::<MorphChannel>()?
        .register::<Morpher>()?
        .register::<Noise>()?
        .register::<NormalModifier>()?
        .register::<PathDeform>()?
        .register::<PlaceholderModifier>()?
        .register::<Push>()?
        .register::<Relax>()?
        .register::<Shell>()?
        .register::<Skew>()?
        .register::<Skin>()?
        .register::<Slice>()?
        .register::<SoftSelection>()?
        .register::<Spherify>()?
        .register::<Stretch>()?
        .register::<Subdivide>()?
        .register::<Symmetry>()?
        .register::<Taper>()?
        .register::<Twist>()?
        .register::<UvwClear>()?
        .register::<UvwMap>()?
        .register::<UvwXform>()?
        .register::<VertexPaint>()?
        .register::<Wave>()?
        .register::<XForm>()
}
