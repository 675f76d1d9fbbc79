use maxkit_math::Quat;
use maxkit_refgraph::{Class, ParameterValue};

use super::axes::in_parent;
use super::target::{Constraint, ConstraintTarget, targets};
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::ROTATION_CONTROLLER;
use crate::traits::Controller;

/// Drives a node's `rotation`, so that it is turned in the world as its targets are, by their weights.
#[doc(alias = "IOrientConstRotation")]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0642), name = "Orientation Constraint", super_id = ROTATION_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(TARGETS: strong, class = ConstraintTarget, many)]
#[non_exhaustive]
pub struct OrientationConstraint {
    /// The node's rotation in the space of its targets, or without any in that of its parent.
    #[param(id = 0)]
    pub offset: Quat,
}

impl Constraint for OrientationConstraint {}

impl Controller for OrientationConstraint {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let (mut mean, mut counted) = (None::<Quat>, 0.0);
        for (node, share) in targets(evaluation, Self::TARGETS)? {
            let rotation = node.world_transform()?.decompose().rotation;
            counted += share;
            mean = Some(mean.map_or(rotation, |mean| mean.slerp(rotation, share / counted)));
        }
        let offset = self.offset.normalize();
        Ok(mean
            .map_or(Ok(offset), |mean| in_parent(offset * mean, evaluation))?
            .into())
    }
}
