//! The methods of [`Graph`](crate::Graph), by subject.

mod delete;
mod dump;
mod history;
mod links;
mod notify;
mod objects;
mod query;
