//! The methods of [`Graph`](crate::Graph), by subject.

mod attachments;
mod delete;
mod dump;
mod history;
mod links;
mod named_slots;
mod net_effect;
mod notify;
mod objects;
mod observe;
mod parameters;
mod query;
mod rearrange;
mod revert;
mod snapshot;

pub use snapshot::Snapshot;
