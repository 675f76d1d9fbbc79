use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::{Class, ParameterValue};

use super::prs::stretch;
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families::TRANSFORM_CONTROLLER;
use crate::node::Node;
use crate::traits::Controller;

/// Points a node's -Z at the node in the slot [`TARGET`](Self::TARGET), with its +Y as near to the
/// world's +Z as can be. That is how cameras and lights face.
///
/// The node's parent moves its position, and neither turns nor scales it. Without a target, or at
/// the target's very place, the node is not turned.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_scene::{LookAt, Node, Scene};
///
/// let mut scene = Scene::new();
/// let [camera, actor] = ["Camera", "Actor"].map(|name| scene.add_node(Node::new(name)));
/// let aim = scene.add(LookAt::new(Point3::X * 10.0));
/// scene.graph_mut().replace_reference(aim, LookAt::TARGET, actor)?;
/// scene.set_controller(camera, "transform", None, Some(aim.any()))?;
///
/// let forward = scene.world_transform(camera)?.transform_vector(-Point3::Z);
/// assert_eq!(forward, -Point3::X);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0603), name = "Look At", super_id = TRANSFORM_CONTROLLER)]
#[class(offers(dyn Controller))]
#[slot(TARGET: persistent_weak, class = Node)]
#[non_exhaustive]
pub struct LookAt {
    /// Where the node is, in its parent's space.
    #[param(id = 0)]
    pub position: Point3,
    /// How far it is turned about the line of sight.
    #[param(id = 1, angle)]
    pub roll: f32,
    /// The stretch along each of its axes.
    #[param(id = 2)]
    pub scale: Point3,
    /// How the axes of the scale are tilted.
    #[param(id = 3)]
    pub scale_axes: Quat,
}

impl LookAt {
    /// A controller that looks from this position.
    pub fn new(position: Point3) -> Self {
        Self {
            position,
            roll: 0.0,
            scale: Point3::ONE,
            scale_axes: Quat::IDENTITY,
        }
    }
}

impl Default for LookAt {
    fn default() -> Self {
        Self::new(Point3::ZERO)
    }
}

impl Controller for LookAt {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        let eye = self.position * evaluation.parent_transform()?;
        let target = evaluation.node(Self::TARGET)?;
        let target = target.map(|node| node.world_transform()).transpose()?;
        let aim = |up| Matrix3::look_at(eye, target?.translation(), up);
        let frame = aim(Point3::Z).or_else(|| aim(Point3::Y));
        let own = stretch(self.scale, self.scale_axes).rotate_z(self.roll);
        Ok((own * frame.unwrap_or(Matrix3::from_translation(eye))).into())
    }

    fn is_world_space(&self) -> bool {
        true
    }
}
