//! Which objects exist and how they are linked, without their data.

mod check;
mod order;
mod slots;
mod store;
mod walk;

pub(crate) use store::{Entry, EntryId, Life, Topology, reserve_sparingly};
pub(crate) use walk::post_order;
