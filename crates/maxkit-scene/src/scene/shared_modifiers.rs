//! Putting one modifier on several nodes.

use std::collections::HashSet;

use maxkit_math::Box3;
use maxkit_refgraph::{AnyHandle, Handle};

use super::Scene;
use crate::error::SceneError;
use crate::node::Node;
use crate::stack::{ModifierContext, StackEntry};

/// # One modifier on several nodes
impl Scene {
    /// Puts one modifier on several nodes as if they were one object, as 3ds Max does with a
    /// selection. Its gizmo is then in the world's space, and its box is the one around them all.
    ///
    /// Each node's context records where the node is now, so the effect stays with a node that is
    /// moved later. Instances become references of the stack that they shared, so no other node
    /// changes. Nodes without a stack are passed over.
    ///
    /// # Example: run a texture on across two walls
    ///
    /// ```
    /// use maxkit_math::{Gizmo, MapType, Matrix3, Point3};
    /// use maxkit_mesh::ChannelId;
    /// use maxkit_scene::{Node, PlaneObject, Scene, UvwMap};
    ///
    /// let mut scene = Scene::new();
    /// let panel = scene.add(PlaneObject::new(2.0, 2.0));
    /// let walls = [-1.0, 1.0].map(|x| {
    ///     scene.add_node(Node::new("Wall").with_transform(Matrix3::from_translation(Point3::X * x)))
    /// });
    /// for wall in walls {
    ///     scene.set_object(wall, panel)?;
    /// }
    /// let map = scene.add(UvwMap::from(Gizmo::new(MapType::Planar)));
    /// scene.push_shared_modifier(&walls, map)?;
    ///
    /// // The second wall starts in the middle of the texture.
    /// let uvws = scene.mesh(walls[1])?.unwrap().channel(ChannelId::TEXTURE).unwrap();
    /// assert!((uvws.values()[0].x - 0.5).abs() < 1e-6);
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    ///
    /// # Errors
    /// If a handle is stale, `modifier` is none, or a node's mesh cannot be evaluated.
    pub fn push_shared_modifier(
        &mut self,
        nodes: &[Handle<Node>],
        modifier: impl Into<AnyHandle>,
    ) -> Result<(), SceneError> {
        let mut bounds = Box3::EMPTY;
        for &node in nodes {
            bounds.add_box(self.world_bounds(node)?);
        }
        let mut entry = StackEntry::new(modifier);
        let mut uses = Vec::with_capacity(nodes.len());
        for &node in nodes {
            entry.context = ModifierContext::new(self.object_transform(node)?, Some(bounds));
            uses.push((node, entry));
        }
        self.add_to_nodes(&uses, |_, _| false)
    }

    /// Puts an entry into each node's stack, above all but the topmost modifiers that `stays_on_top`.
    /// Instances that get equal entries stay instances, and no other node changes.
    pub(super) fn add_to_nodes(
        &mut self,
        uses: &[(Handle<Node>, StackEntry)],
        stays_on_top: fn(&Self, AnyHandle) -> bool,
    ) -> Result<(), SceneError> {
        let (mut keys, mut seen) = (Vec::new(), HashSet::new());
        for (index, &(node, entry)) in uses.iter().enumerate() {
            if let Some(stack) = self.stack(node)?.filter(|_| seen.insert(node)) {
                let key = (stack, entry.modifier, entry.enabled, bits(&entry.context));
                keys.push((key, index));
            }
        }
        keys.sort_unstable();
        let mut groups = Vec::new();
        for group in keys.chunk_by(|(a, _), (b, _)| a == b) {
            let ((stack, ..), first) = group[0];
            let nodes: Vec<_> = group.iter().map(|&(_, index)| uses[index].0).collect();
            let other_user = self
                .graph
                .unordered_dependents(stack.any())?
                .nth(nodes.len());
            groups.push((stack, uses[first].1, nodes, other_user.is_some()));
        }
        self.transact_batch("Add modifier", &mut |scene| {
            for (mut stack, entry, nodes, has_other_users) in groups.drain(..) {
                let entries = scene.stack_entries(stack)?;
                let on_top = entries.iter().rev();
                let on_top = on_top
                    .take_while(|it| stays_on_top(scene, it.modifier))
                    .count();
                let mut position = entries.len() - on_top;
                if has_other_users && on_top > 0 {
                    scene.make_unique(&nodes)?;
                    stack = scene.stack(nodes[0])?.unwrap_or(stack);
                } else if has_other_users {
                    (stack, position) = (scene.add_stack(stack)?, 0);
                    for node in nodes {
                        scene.set_object(node, stack)?;
                    }
                }
                scene.insert_entry(stack, position, entry)?;
            }
            Ok(())
        })
    }
}

/// A context as a key.
fn bits(context: &ModifierContext) -> Vec<u32> {
    let corners = context
        .bounds
        .into_iter()
        .flat_map(|bounds| [bounds.min, bounds.max]);
    let points = context.transform.rows().into_iter().chain(corners);
    points
        .flat_map(|point| point.to_array().map(f32::to_bits))
        .collect()
}
