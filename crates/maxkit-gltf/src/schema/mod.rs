//! glTF's JSON. Every object keeps what it has beyond the fields that are named here.

mod codes;
mod declare;
mod motion;
mod objects;
mod whole;

pub(crate) use codes::{Component, GAP_NAME, Mode, Shape, Target};
pub(crate) use declare::{Extensions, Label, Raw, parse, raw, real};
pub(crate) use motion::*;
pub(crate) use objects::*;
pub(crate) use whole::Whole;
