//! The scene, with its methods by subject.

mod cloning;
mod document;
mod evaluation;
mod hierarchy;
mod loading;
mod materials;
mod saving;
mod stacks;

pub use cloning::CloneKind;
pub use document::Scene;
pub use loading::Merged;
pub use saving::SaveOptions;
