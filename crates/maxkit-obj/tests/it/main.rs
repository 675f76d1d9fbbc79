//! OBJ and MTL.

mod assimp;
mod conventions;
mod errors;
mod far;
mod forms;
mod materials;
mod objects;
mod round_trip;
mod scenes;
mod shortcuts;
mod sloppy;
mod support;
