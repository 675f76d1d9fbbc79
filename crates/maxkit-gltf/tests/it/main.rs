//! glTF, through the public API.

mod awkward;
mod compression;
mod files;
mod merging;
mod motion;
mod organisation;
mod promise;
mod quantized;
mod read;
mod refusals;
mod shared_data;
mod support;
mod textures;
mod tools;
mod whole;
mod write;
