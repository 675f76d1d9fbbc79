//! The save manager and the archive, through the public API.

mod damage;
mod failures;
mod kit;
mod links;
mod manager;
mod migration;
mod must_load;
mod outsiders;
mod round_trip;
mod stand_ins;
mod stored_files;
