//! The scene's methods for what [`organisation`](crate::organisation) defines.

mod groups;
mod layers;
mod membership;
mod merging;
mod presentation;
mod selection_sets;
