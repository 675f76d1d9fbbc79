//! glTF's JSON. Every object keeps what it has beyond the fields that are named here.

mod codes;
mod declare;
mod fields;
pub(crate) mod json_path;
mod material;
mod objects;
mod scene_objects;
mod uint;

pub(crate) use codes::{Component, GAP_NAME, Interpolation, Mode, Shape, Target};
pub(crate) use declare::{Extensions, Label, Raw, from_value, parse, raw, real};
pub(crate) use material::Material;
pub(crate) use objects::*;
pub(crate) use scene_objects::*;
pub(crate) use uint::Uint;
