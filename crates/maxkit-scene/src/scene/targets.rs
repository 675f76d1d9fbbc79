use maxkit_refgraph::{AnyHandle, Handle, Link};

use super::document::Scene;
use crate::controllers::{Constraint, ConstraintTarget, IkJoint, TwoBoneIk};
use crate::error::SceneError;
use crate::node::Node;

/// # Constraints and inverse kinematics
impl Scene {
    /// Adds a constraint with its targets, each a node and its weight. Give it to a node with
    /// [`set_controller`](Self::set_controller), which refuses a node that a target depends on.
    ///
    /// # Errors
    /// If a handle is stale.
    #[doc(alias = "AppendTarget")]
    pub fn add_constraint<T: Constraint>(
        &mut self,
        constraint: T,
        targets: &[(Handle<Node>, f32)],
    ) -> Result<Handle<T>, SceneError> {
        self.transact("Add constraint", |scene| {
            let constraint = scene.add(constraint);
            scene
                .add_targets(constraint.any(), targets)
                .map(|()| constraint)
        })
    }

    fn add_targets(
        &mut self,
        constraint: AnyHandle,
        targets: &[(Handle<Node>, f32)],
    ) -> Result<(), SceneError> {
        for &(node, weight) in targets {
            let target = self.add(ConstraintTarget::new(weight));
            self.graph
                .replace_reference(target, ConstraintTarget::NODE, node)?;
            self.graph.push_slot(constraint, Link::strong(target))?;
        }
        Ok(())
    }

    /// A constraint's targets in order, whose weights you can set or animate.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn constraint_targets(
        &self,
        constraint: impl Into<AnyHandle>,
    ) -> Result<Vec<Handle<ConstraintTarget>>, SceneError> {
        let links = self.graph.links(constraint)?;
        Ok(links
            .filter_map(|(_, link)| self.cast(link.target?))
            .collect())
    }

    /// Makes the limb that ends at `end` reach for `goal`, by turning the end's parent and its parent.
    /// The limb prefers the pose that it has now, so bend it a little the way that it should bend.
    /// Returns the controllers of the first joint and of the middle one.
    ///
    /// ```
    /// use maxkit_math::{Matrix3, Point3};
    /// use maxkit_scene::{Node, Scene};
    ///
    /// let mut scene = Scene::new();
    /// let mut add = |name, x, z| scene.add_node(Node::new(name).with_transform(Matrix3::from_translation(Point3::new(x, 0.0, z))));
    /// let [hip, knee, ankle, goal] = [add("Hip", 0.0, 9.0), add("Knee", 1.0, -4.0), add("Ankle", -1.0, -4.0), add("Goal", 2.0, 4.0)];
    /// scene.set_parent(knee, Some(hip))?;
    /// scene.set_parent(ankle, Some(knee))?;
    ///
    /// scene.add_two_bone_ik(ankle, goal)?;
    /// let reached = scene.world_transform(ankle)?.translation();
    /// assert!(reached.abs_diff_eq(Point3::new(2.0, 0.0, 4.0), 1e-4));
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    ///
    /// # Errors
    /// If a handle is stale, `end` has no two ancestors, or `goal` depends on the limb.
    pub fn add_two_bone_ik(
        &mut self,
        end: Handle<Node>,
        goal: Handle<Node>,
    ) -> Result<[Handle<TwoBoneIk>; 2], SceneError> {
        let middle = self.parent(end)?;
        let first = middle
            .map(|middle| self.parent(middle))
            .transpose()?
            .flatten();
        let joints = first
            .zip(middle)
            .ok_or_else(|| self.wrong_role(end.any(), "a node with two joints above it"));
        let (first, middle) = joints?;
        let local = |node| self.now().local_transform(node);
        let limb = TwoBoneIk::new(
            IkJoint::First,
            local(first)?,
            local(middle)?,
            local(end)?.translation(),
        );
        self.transact("Add IK", |scene| {
            let mut drive = |node: Handle<Node>, joint| {
                let controller = scene.add(TwoBoneIk {
                    joint,
                    ..limb.clone()
                });
                scene
                    .graph
                    .replace_reference(controller, TwoBoneIk::GOAL, goal)?;
                scene
                    .set_controller(node, "rotation", None, Some(controller.any()))
                    .map(|()| controller)
            };
            Ok([
                drive(first, IkJoint::First)?,
                drive(middle, IkJoint::Middle)?,
            ])
        })
    }
}
