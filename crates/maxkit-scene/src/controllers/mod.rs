//! Controllers, which give a parameter its value at each time: keys, constraints and combinations.
//!
//! [`Scene::animate`](crate::Scene::animate) gives a parameter keys, and
//! [`Scene::set_controller`](crate::Scene::set_controller) gives it any other controller. A
//! controller's own parameters can be driven in turn.

mod constraints;
mod euler;
mod ik;
mod keys;
mod link_constraint;
mod list;
mod look_at;
mod prs;
mod xyz;

use maxkit_math::{Point3, Quat};
use maxkit_refgraph::{DuplicateClass, Registry};

pub use constraints::{
    Constraint, ConstraintTarget, FollowPath, LookAtConstraint, OrientationConstraint,
    PathConstraint, PositionConstraint,
};
pub use euler::EulerController;
pub use ik::{IkJoint, TwoBoneIk};
pub use keys::{Animatable, KeyController};
pub(crate) use link_constraint::LinkSpan;
pub use link_constraint::{LinkConstraint, TimedLink};
pub use list::{ControllerList, ListBlend, ListEntry};
pub use look_at::LookAt;
pub use prs::PrsController;
pub use xyz::XyzController;

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<KeyController<f32>>()?
        .register::<KeyController<Point3>>()?
        .register::<KeyController<Quat>>()?
        .register::<PrsController>()?
        .register::<XyzController>()?
        .register::<EulerController>()?
        .register::<LookAt>()?
        .register::<LinkConstraint>()?
        .register::<ConstraintTarget>()?
        .register::<PositionConstraint>()?
        .register::<OrientationConstraint>()?
        .register::<LookAtConstraint>()?
        .register::<PathConstraint>()?
        .register::<FollowPath>()?
        .register::<TwoBoneIk>()?
        .register::<ControllerList>()?
        .register::<ListEntry>()
}
