//! Which objects exist and how they are linked, without their data.

mod batch;
mod check;
mod dependents;
mod order;
mod slots;
mod store;
mod sweep;
mod walk;

pub(crate) use batch::Batch;
pub(crate) use store::{Entry, EntryId, Life, Topology};
pub(crate) use sweep::Sweep;
pub(crate) use walk::post_order;
