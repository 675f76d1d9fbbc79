//! The scene, with its methods by subject.

mod cloning;
mod controllers;
mod document;
mod evaluation;
mod hierarchy;
mod layering;
mod loading;
mod materials;
mod mesh_revision;
mod moment;
mod rearranging;
mod rigging;
mod saving;
mod sharing;
mod stacks;
mod time;

pub use cloning::CloneKind;
pub use document::Scene;
pub use loading::Merged;
pub use moment::Moment;
pub use saving::SaveOptions;
