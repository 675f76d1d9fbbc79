//! OBJ and MTL.

mod assimp;
mod conventions;
mod errors;
mod forms;
mod materials;
mod objects;
mod precision;
mod round_trip;
mod scenes;
mod shortcuts;
mod sloppy;
mod support;
