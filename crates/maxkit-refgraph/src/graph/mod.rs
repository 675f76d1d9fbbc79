//! The methods of [`Graph`](crate::Graph), by subject.

mod attachments;
mod delete;
mod dump;
mod history;
mod links;
mod named_slots;
mod notify;
mod objects;
mod parameters;
mod query;
