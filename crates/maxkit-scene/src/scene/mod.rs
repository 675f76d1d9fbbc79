//! The scene, with its methods by subject.

mod cloning;
mod collapsing;
mod compounds;
mod constraints;
mod controllers;
mod copying;
mod document;
mod evaluation;
mod hierarchy;
mod left_out_parents;
mod loading;
mod mapping;
mod materials;
mod mesh_revision;
mod moment;
mod older_releases;
mod organising;
mod parallel;
mod rigging;
mod save;
mod save_warning;
mod saving;
mod shared_modifiers;
mod stack_entries;
mod stacks;
mod targets;
mod time;
mod units;

pub use cloning::CloneKind;
pub use document::Scene;
pub use loading::Merged;
pub use mapping::GizmoSpace;
pub use moment::Moment;
pub use save_warning::{Loss, SaveWarning};
pub use saving::SaveOptions;
