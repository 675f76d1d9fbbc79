//! The scene, through its public API.

mod catalogue;
mod cloning;
mod compounds;
mod constraints;
mod evaluation;
mod hierarchy;
mod kit;
mod materials;
mod model;
mod modifiers;
mod organisation;
mod ownership;
mod parametric;
mod picking;
mod primitives;
mod rearranging;
mod rigging;
mod saving;
mod stored_files;
mod time;
mod transactions;
mod uvw_map;
