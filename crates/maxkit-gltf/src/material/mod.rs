//! A material's JSON, to and from what a scene holds. The writer uses both ways, to find out what
//! has changed since a material was read.

pub(crate) mod factors;
pub(crate) mod missing;
pub(crate) mod packing;
pub(crate) mod sampler;
pub(crate) mod textures;
