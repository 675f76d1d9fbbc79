//! Deciding what a save holds.

mod asking;
mod error;
mod manager;
mod prepare;
mod scope;
mod selection;

pub use error::SaveError;
pub use scope::SaveScope;
pub(crate) use selection::Selection;
