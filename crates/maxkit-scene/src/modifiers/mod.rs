//! The built-in modifiers.

mod common;
mod deformers;
mod ffd;
mod morpher;
mod placeholder;
mod planes;
mod relax;
mod shell;
mod skin;
mod subdivide;
mod uvw_map;
mod whole_faces;
mod xform;

pub use deformers::{Bend, Skew, Spherify, Stretch, Taper, Twist};
pub use ffd::Ffd;
pub use morpher::{MorphChannel, Morpher};
pub use placeholder::PlaceholderModifier;
pub use planes::{Mirror, Slice, Symmetry};
pub use relax::{Push, Relax};
pub use shell::Shell;
pub use skin::Skin;
pub use subdivide::Subdivide;
pub use uvw_map::{MappedFaces, Projection, UvwMap};
pub use whole_faces::{CapHoles, NormalModifier};
pub use xform::XForm;
