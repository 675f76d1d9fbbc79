//! Objects that have no mesh: cameras, lights, and what only marks a place.

mod cameras;
mod helpers;
mod kelvin;
mod lights;
mod renderer_lights;
mod table;

pub(super) use cameras::picture_aspect;
pub(super) use table::{add, is_marker, is_rig_part};
