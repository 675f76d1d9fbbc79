//! How nodes keep their places when a save or a paste takes only some of a hierarchy.

use std::collections::HashSet;

use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;

use super::document::Scene;
use crate::error::SceneError;
use crate::node::Node;

impl Scene {
    /// The ancestors that must come along with the nodes that are taken. Those are the ones that lie
    /// between two taken nodes, and the ones that move a node which a link brought along.
    ///
    /// `chosen` is sorted. `is_left_behind` tells whether a node is out of the copies' reach.
    pub(super) fn needed_ancestors(
        &self,
        taken: &[Handle<Node>],
        chosen: &[Handle<Node>],
        is_left_behind: &dyn Fn(Handle<Node>) -> bool,
    ) -> Result<Vec<Handle<Node>>, SceneError> {
        let mut is_taken: HashSet<_> = taken.iter().copied().collect();
        let (mut needed, mut visited) = (Vec::new(), [HashSet::new(), HashSet::new()]);
        for &node in taken {
            let is_linked = chosen.binary_search(&node).is_err();
            let (mut chain, mut needed_len) = (Vec::new(), 0);
            let mut next = self.parent(node)?;
            while let Some(ancestor) = next {
                if is_taken.contains(&ancestor) {
                    needed_len = chain.len();
                    break;
                }
                if !visited[usize::from(is_linked)].insert(ancestor) {
                    break;
                }
                chain.push(ancestor);
                if is_linked && is_left_behind(ancestor) && self.has_moving_controller(ancestor)? {
                    needed_len = chain.len();
                }
                next = self.parent(ancestor)?;
            }
            is_taken.extend(&chain[..needed_len]);
            needed.extend(&chain[..needed_len]);
        }
        Ok(needed)
    }

    /// Whether a needed ancestor can come without its object and material: nothing uses it but its
    /// children.
    pub(super) fn is_only_a_parent(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let mut links = self.graph.unordered_dependents(node.any())?;
        Ok(!links.any(|link| link.kind.is_persistent()))
    }

    /// The node that stands in for a parent that is left out, if the child needs one: a controller
    /// moves it within its parent, so its own transform cannot make up for the loss.
    pub(super) fn anchor_for(
        &self,
        child: Handle<Node>,
        parent: Handle<Node>,
    ) -> Result<Option<Node>, SceneError> {
        let place = self.world_transform(parent)?;
        let is_needed = place != Matrix3::IDENTITY && self.has_moving_controller(child)?;
        Ok(is_needed.then(|| Node::new(&self[parent].name).with_transform(place)))
    }

    /// The node's data for a life without its parent, where it needs no [anchor](Self::anchor_for).
    pub(super) fn detached(&self, node: Handle<Node>) -> Result<Node, SceneError> {
        let mut data = self.graph.get(node)?.clone();
        data.rank = None;
        if !self.has_moving_controller(node)? {
            data.transform = self.world_transform(node)?;
        }
        Ok(data)
    }
}
