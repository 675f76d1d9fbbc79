//! The `.max` reader, through the public API.

mod animation;
mod builder;
mod compounds;
mod compression;
mod container;
mod edits;
mod graph;
mod hostile;
mod languages;
mod look;
mod maps;
mod materials;
mod meshes;
mod modifiers;
mod nodes;
mod organisation;
mod parametric;
mod primitives;
mod shapes;
mod shared_data;
mod summary;
mod support;
mod surfaces;
mod totals;
mod transforms;
