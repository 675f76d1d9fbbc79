//! The methods of a mesh that read and replace what only some meshes have.

mod creases;
mod kind;
mod numbering;
mod selection;
mod strands;
mod tangents;
mod vertex_data;
