use std::collections::BTreeSet;

use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;

use super::document::{Scene, add_pinned};
use crate::error::SceneError;
use crate::node::Node;

/// # Nodes
impl Scene {
    /// Adds a node without a parent, an object or a material.
    pub fn add_node(&mut self, node: Node) -> Handle<Node> {
        add_pinned(&mut self.graph, node)
    }

    /// Deletes a node, its descendants, and all that only they used.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn remove_node(&mut self, node: Handle<Node>) -> Result<(), SceneError> {
        let doomed = self.with_descendants(&[node])?;
        self.transact("Delete node", |scene| {
            scene.graph.batch(|graph| {
                for node in doomed {
                    // A class of the user's may have been its only owner.
                    if graph.contains(node) {
                        graph.remove(node)?;
                    }
                }
                Ok(())
            })
        })
    }

    /// All nodes, oldest first. A parent may come after its children.
    pub fn nodes(&self) -> impl Iterator<Item = Handle<Node>> {
        self.graph.objects_of::<Node>().map(|(handle, _)| handle)
    }

    /// The node's parent.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn parent(&self, node: Handle<Node>) -> Result<Option<Handle<Node>>, SceneError> {
        self.target(node, Node::PARENT)
    }

    /// Moves a node under another parent, or under none. Its own transform stays, so its place
    /// in the world may change.
    ///
    /// # Errors
    /// If a handle is stale, or the node would be its own ancestor.
    #[doc(alias = "AttachChild")]
    pub fn set_parent(
        &mut self,
        node: Handle<Node>,
        parent: Option<Handle<Node>>,
    ) -> Result<(), SceneError> {
        self.set_slot(node, Node::PARENT, parent.map(Handle::any))
    }

    /// The node's children, oldest first.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn children(&self, node: Handle<Node>) -> Result<Vec<Handle<Node>>, SceneError> {
        let links = self.graph.dependents(node)?.into_iter();
        let parent_links = links.filter(|link| link.slot == Node::PARENT);
        let mut children: Vec<_> = parent_links
            .filter_map(|link| self.cast(link.maker))
            .collect();
        children.sort_unstable();
        Ok(children)
    }

    /// These nodes and all below them, each once, oldest first.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn with_descendants(
        &self,
        nodes: &[Handle<Node>],
    ) -> Result<Vec<Handle<Node>>, SceneError> {
        let mut found = BTreeSet::new();
        let mut pending = nodes.to_vec();
        while let Some(node) = pending.pop() {
            if found.insert(node) {
                pending.extend(self.children(node)?);
            }
        }
        Ok(found.into_iter().collect())
    }

    /// From the node's space into the world. It is kept until the node or an ancestor changes.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetNodeTM")]
    pub fn world_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        let mut unknown = Vec::new();
        let mut above = None;
        let mut next = Some(node);
        while let Some(handle) = next {
            let node = self.graph.get(handle)?;
            above = node.world.get().copied();
            if above.is_some() {
                break;
            }
            unknown.push(node);
            next = self.parent(handle)?;
        }
        for node in unknown.into_iter().rev() {
            let world = above.map_or(node.transform, |above| node.transform * above);
            above = Some(*node.world.fill(world));
        }
        Ok(above.unwrap_or_default())
    }

    /// From the space of the node's mesh into the world: the object offset, then the
    /// [world transform](Self::world_transform).
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetObjectTM")]
    pub fn object_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        Ok(self.graph.get(node)?.object_offset * self.world_transform(node)?)
    }
}
