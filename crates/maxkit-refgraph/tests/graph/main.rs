//! Links, notification, cloning and undo.

mod cloning;
mod cycles;
mod deep;
mod fixtures;
mod links;
mod model;
mod notification;
mod patching;
mod random_edits;
mod undo;
