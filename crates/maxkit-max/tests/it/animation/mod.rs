//! Keys, constraints, cameras, lights and skins. Expected values are worked out by hand.

mod constraints;
mod faceless;
mod keys;
mod parameters;
mod played;
mod skins;
