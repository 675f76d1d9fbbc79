//! glTF, through the public API.

mod awkward;
mod files;
mod read;
mod refusals;
mod support;
mod textures;
mod tools;
mod write;
