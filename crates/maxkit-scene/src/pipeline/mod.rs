//! Modifier stacks: their classes, their editing and their evaluation.

mod classes;
mod edit;
mod evaluate;

pub use classes::Stack;
pub(crate) use classes::Stage;
