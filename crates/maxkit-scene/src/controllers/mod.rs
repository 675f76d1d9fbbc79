//! Controllers that are made of other values. Their own parameters can be driven in turn.

mod euler;
mod link_constraint;
mod list;
mod look_at;
mod prs;
mod xyz;

pub use euler::EulerController;
pub(crate) use link_constraint::Spell;
pub use link_constraint::{LinkConstraint, TimedLink};
pub use list::{ControllerList, ListBlend, ListEntry};
pub use look_at::LookAt;
pub use prs::PrsController;
pub use xyz::XyzController;
