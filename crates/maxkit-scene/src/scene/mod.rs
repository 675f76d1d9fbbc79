//! The scene, with its methods by subject.

mod cloning;
mod collapsing;
mod compounds;
mod controllers;
mod copying;
mod document;
mod evaluation;
mod first_release;
mod hierarchy;
mod layering;
mod loading;
mod mapping;
mod materials;
mod mesh_revision;
mod moment;
mod organising;
mod rearranging;
mod rigging;
mod saving;
mod sharing;
mod stacks;
mod time;

pub use cloning::CloneKind;
pub use document::Scene;
pub use loading::Merged;
pub use mapping::GizmoSpace;
pub use moment::Moment;
pub use saving::SaveOptions;
