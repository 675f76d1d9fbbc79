use maxkit_geometry::shapes::Pace;
use maxkit_math::{MainAxis, Point3, Quat};
use maxkit_refgraph::{Class, ParameterValue};

use super::axes::{aimed, in_parent};
use super::target::{Constraint, ConstraintTarget, into_parent, part, targets};
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::{POINT_CONTROLLER, ROTATION_CONTROLLER};
use crate::node::Node;
use crate::traits::Controller;

/// Drives a node's `position` along the first spline of each of its targets, by their weights.
/// Animate [`share`](Self::share) to make it travel, and add a [`FollowPath`] to make it face ahead.
///
/// A target that shows no shape is passed over. Without any, the node is at its parent's origin.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_scene::controllers::PathConstraint;
/// use maxkit_scene::shapes::CircleShape;
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let [track, car] = ["Track", "Car"].map(|name| scene.add_node(Node::new(name)));
/// let circle = scene.add(CircleShape::new(10.0));
/// scene.set_object(track, circle)?;
/// let path = scene.add_constraint(PathConstraint::default(), &[(track, 1.0)])?;
/// scene.set_controller(car, "position", None, Some(path.any()))?;
///
/// scene.graph_mut().set_parameter(path, "share", 0.25)?;
/// assert!(scene.world_transform(car)?.translation().abs_diff_eq(Point3::Y * 10.0, 1e-3));
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "IPathPosition")]
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0644), name = "Path Constraint", super_id = POINT_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(TARGETS: strong, class = ConstraintTarget, many)]
#[non_exhaustive]
pub struct PathConstraint {
    /// How far along the node is, from 0 at the start to 1 at the end.
    #[param(id = 0)]
    pub share: f32,
    /// What that is a share of.
    #[param(id = 1, choices(ByLength, BySegments))]
    pub pace: Pace,
    /// Whether a share beyond the ends goes round again. Otherwise the node stops there.
    #[param(id = 2)]
    pub loops: bool,
}

impl PathConstraint {
    /// The point on the paths and their direction there, in the world.
    fn place(
        &self,
        evaluation: &Evaluation<'_>,
    ) -> Result<Option<(Point3, Point3)>, EvaluationError> {
        let is_beyond = self.loops && !(0.0..=1.0).contains(&self.share);
        let share = if is_beyond {
            self.share.rem_euclid(1.0)
        } else {
            self.share
        };
        let (mut point, mut direction, mut counted) = (Point3::ZERO, Point3::ZERO, 0.0);
        for (node, weight) in targets(evaluation, Self::TARGETS)? {
            let shown = evaluation.stack(node.handle().any(), Node::STACK)?;
            if let Some((own, ahead)) = shown
                .shape
                .and_then(|shape| shape.splines.first()?.at(share, self.pace))
            {
                let to_world = node.object_transform()?;
                point += own * to_world * weight;
                direction += to_world.transform_vector(ahead).normalize() * weight;
                counted += weight;
            }
        }
        Ok((counted > 0.0).then(|| (point / counted, direction)))
    }
}

impl Constraint for PathConstraint {}

impl Controller for PathConstraint {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(match self.place(evaluation)? {
            Some((point, _)) => (point * into_parent(evaluation)?).into(),
            None => Point3::ZERO.into(),
        })
    }
}

/// Drives a node's `rotation`, so that it faces along the [`PathConstraint`] in the slot
/// [`PATH`](Self::PATH), with its +Z as far up as can be.
#[derive(Clone, Debug, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0645), name = "Follow Path", super_id = ROTATION_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(PATH: strong, class = PathConstraint)]
#[non_exhaustive]
pub struct FollowPath {
    /// The node's axis that points ahead. If that is Z, its +Y is up.
    #[param(id = 0, choices(PosX, PosY, PosZ, NegX, NegY, NegZ))]
    pub axis: MainAxis,
}

impl FollowPath {
    /// A controller that turns this axis ahead, once it has a path.
    pub fn new(axis: MainAxis) -> Self {
        Self { axis }
    }
}

impl Default for FollowPath {
    fn default() -> Self {
        Self::new(MainAxis::PosX)
    }
}

impl Controller for FollowPath {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let path = evaluation
            .object::<PathConstraint>(Self::PATH)?
            .zip(part(evaluation, Self::PATH)?);
        let place = path
            .map(|(path, its_evaluation)| path.place(&its_evaluation))
            .transpose()?;
        let aim = place
            .flatten()
            .and_then(|(_, ahead)| aimed(self.axis, ahead, MainAxis::PosZ, Point3::Z));
        Ok(aim
            .map_or(Ok(Quat::IDENTITY), |aim| in_parent(aim, evaluation))?
            .into())
    }
}
