//! Links, notification, cloning and undo.

mod callbacks;
mod cloning;
mod copying;
mod cycles;
mod deep;
mod feed;
mod fixtures;
mod foreign;
mod links;
mod notification;
mod panics;
mod patching;
mod random;
mod rearranging;
mod revisions;
mod snapshots;
mod undo;
