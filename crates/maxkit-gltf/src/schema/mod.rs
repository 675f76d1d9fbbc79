//! The part of glTF's JSON that maxkit reads, writes or warns of.

mod codes;
mod objects;
mod whole;

pub(super) use codes::{Component, GAP_NAME, Mode, Shape, Target};
pub(super) use objects::*;
pub(super) use whole::Whole;
