//! OBJ and MTL.

mod assimp;
mod errors;
mod forms;
mod materials;
mod objects;
mod round_trip;
mod scenes;
mod support;
