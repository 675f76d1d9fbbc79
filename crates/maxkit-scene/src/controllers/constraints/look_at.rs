use maxkit_math::{MainAxis, Point3, Quat};
use maxkit_refgraph::{Class, ParameterValue};

use super::axes::{aimed, direction, in_parent};
use super::target::{Constraint, ConstraintTarget, mean_position};
use crate::controllers::prs::PrsController;
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::TRANSFORM_CONTROLLER;
use crate::node::Node;
use crate::traits::Controller;

/// Drives a node's `transform`, so that any one of its axes points at the weighted mean of its
/// targets. For a camera with one target, [`LookAt`](crate::controllers::LookAt) is simpler.
///
/// What is up is an axis of the node in the slot [`UP`](Self::UP), or without one of the world.
#[doc(alias = "ILookAtConstRotation")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0643), name = "LookAt Constraint", super_id = TRANSFORM_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(UP: persistent_weak, class = Node)]
#[slot(TARGETS: strong, class = ConstraintTarget, many)]
#[non_exhaustive]
pub struct LookAtConstraint {
    /// Where the node is, in its parent's space.
    #[param(id = 0)]
    pub position: Point3,
    /// A further turn, in the node's own space.
    #[param(id = 1)]
    pub rotation: Quat,
    /// The stretch along each of its axes.
    #[param(id = 2)]
    pub scale: Point3,
    /// How the axes of the scale are tilted.
    #[param(id = 3)]
    pub scale_axes: Quat,
    /// The node's axis that points at the targets.
    #[param(id = 4, choices(PosX, PosY, PosZ, NegX, NegY, NegZ))]
    pub axis: MainAxis,
    /// The node's axis that points as far up as it can.
    #[param(id = 5, choices(PosX, PosY, PosZ, NegX, NegY, NegZ))]
    pub up_axis: MainAxis,
    /// The axis of the up node, or of the world, that is up.
    #[param(id = 6, choices(PosX, PosY, PosZ, NegX, NegY, NegZ))]
    pub up: MainAxis,
}

impl LookAtConstraint {
    /// A constraint that looks along +X from this position, with +Z up.
    pub fn new(position: Point3) -> Self {
        Self {
            position,
            rotation: Quat::IDENTITY,
            scale: Point3::ONE,
            scale_axes: Quat::IDENTITY,
            axis: MainAxis::PosX,
            up_axis: MainAxis::PosZ,
            up: MainAxis::PosZ,
        }
    }
}

impl Default for LookAtConstraint {
    fn default() -> Self {
        Self::new(Point3::ZERO)
    }
}

impl Constraint for LookAtConstraint {}

impl Controller for LookAtConstraint {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let eye = self.position * evaluation.parent_transform()?;
        let up_space = evaluation
            .node(Self::UP)?
            .map(|node| node.world_transform())
            .transpose()?;
        let up = up_space
            .unwrap_or_default()
            .transform_vector(direction(self.up));
        let target = mean_position(evaluation, Self::TARGETS)?;
        let aim = target.and_then(|target| aimed(self.axis, target - eye, self.up_axis, up));
        let aim = aim.map_or(Ok(Quat::IDENTITY), |aim| in_parent(aim, evaluation))?;
        let mut parts =
            PrsController::new(self.position, self.rotation.normalize() * aim, self.scale);
        parts.scale_axes = self.scale_axes;
        Ok(parts.matrix().into())
    }
}
