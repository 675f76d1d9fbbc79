use maxkit_math::{Matrix3, Point3};
use maxkit_refgraph::{Class, ParameterValue};

use super::limb::Limb;
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::ROTATION_CONTROLLER;
use crate::node::Node;
use crate::traits::Controller;

/// Drives the `rotation` of one joint of an arm or a leg, so that the limb ends at the node in the slot
/// [`GOAL`](Self::GOAL), or points at it if that is out of reach.
/// [`Scene::add_two_bone_ik`](crate::Scene::add_two_bone_ik) gives both joints theirs.
///
/// A joint cannot depend on the joints below it, so the controller holds the limb's measures itself.
/// Without a goal, the joint keeps its preferred rotation.
#[doc(alias("IKLimb", "IKChainControl", "IKControl"))]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0646), name = "Two-Bone IK", super_id = ROTATION_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(GOAL: persistent_weak, class = Node)]
#[non_exhaustive]
pub struct TwoBoneIk {
    /// The joint that it turns.
    #[param(id = 0, choices(First, Middle))]
    pub joint: IkJoint,
    /// The first joint's transform in its parent, in the pose that the limb prefers.
    #[param(id = 1)]
    pub first: Matrix3,
    /// The middle joint's transform in the first, in that pose. It says which way the limb bends.
    #[param(id = 2)]
    pub middle: Matrix3,
    /// The end's position in the middle joint.
    #[param(id = 3)]
    pub end: Point3,
    /// How far the first joint turns the limb about the line to the goal.
    #[param(id = 4, angle)]
    pub swivel: f32,
}

/// One of the two joints that a [`TwoBoneIk`] can turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IkJoint {
    /// The hip or the shoulder.
    #[default]
    First,
    /// The knee or the elbow.
    Middle,
}

impl TwoBoneIk {
    /// A controller for one joint of the limb with these measures.
    pub fn new(joint: IkJoint, first: Matrix3, middle: Matrix3, end: Point3) -> Self {
        Self {
            joint,
            first,
            middle,
            end,
            swivel: 0.0,
        }
    }
}

impl Default for TwoBoneIk {
    fn default() -> Self {
        Self::new(
            IkJoint::First,
            Matrix3::IDENTITY,
            Matrix3::from_translation(Point3::X),
            Point3::X,
        )
    }
}

impl Controller for TwoBoneIk {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let [first, middle] = [self.first, self.middle].map(|joint| joint.decompose().rotation);
        let preferred = if self.joint == IkJoint::First {
            first
        } else {
            middle
        };
        let goal = evaluation
            .node(Self::GOAL)?
            .map(|goal| goal.world_transform())
            .transpose()?;
        let Some((goal, into_parent)) = goal.zip(evaluation.parent_transform()?.inverse()) else {
            return Ok(preferred.into());
        };
        let goal = goal.translation() * into_parent;
        let scale = self.first.no_trans() * Matrix3::from_quat(first.conjugate());
        let lower = self.middle.transform_vector(self.end) * scale;
        let limb = Limb::new(
            self.middle.translation() * scale,
            lower,
            self.middle.rows()[2] * scale,
        );
        let solved = match self.joint {
            IkJoint::First => limb.aim(first, goal - self.first.translation(), self.swivel),
            IkJoint::Middle => scale.inverse().map(|unscale| {
                let bend = scale * limb.bend((goal * scale).length()) * unscale;
                middle * bend.decompose().rotation
            }),
        };
        Ok(solved.unwrap_or(preferred).into())
    }
}
