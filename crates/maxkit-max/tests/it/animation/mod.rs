//! Keys, constraints, cameras, lights and skins. Expected values are worked out by hand.

mod biped;
mod cameras_and_lights;
mod constraints;
mod keys;
mod parameters;
mod played;
mod rigs;
mod skins;
