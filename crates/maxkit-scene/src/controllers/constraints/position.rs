use maxkit_math::Point3;
use maxkit_refgraph::{Class, ParameterValue};

use super::target::{Constraint, ConstraintTarget, into_parent, mean_position};
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::POINT_CONTROLLER;
use crate::traits::Controller;

/// Drives a node's `position` to the weighted mean of its targets' positions.
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
/// use maxkit_scene::controllers::PositionConstraint;
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let [left, ball] = ["Left", "Ball"].map(|name| scene.add_node(Node::new(name)));
/// let right = scene.add_node(Node::new("Right").with_transform(Matrix3::from_translation(Point3::X * 8.0)));
/// let between = scene.add_constraint(PositionConstraint::default(), &[(left, 3.0), (right, 1.0)])?;
/// scene.set_controller(ball, "position", None, Some(between.any()))?;
/// assert_eq!(scene.world_transform(ball)?.translation(), Point3::X * 2.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "IPosConstPosition")]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0641), name = "Position Constraint", super_id = POINT_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(TARGETS: strong, class = ConstraintTarget, many)]
#[non_exhaustive]
pub struct PositionConstraint {
    /// What is added to the targets' position, along the world's axes. Without a target, it is the
    /// position in the node's parent.
    #[param(id = 0)]
    pub offset: Point3,
}

impl Constraint for PositionConstraint {}

impl Controller for PositionConstraint {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(match mean_position(evaluation, Self::TARGETS)? {
            Some(mean) => ((mean + self.offset) * into_parent(evaluation)?).into(),
            None => self.offset.into(),
        })
    }
}
