use std::collections::HashSet;

use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;

use super::document::{Scene, add_pinned};
use crate::error::SceneError;
use crate::node::{FIRST_MERGED_RANK, Node};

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
        let removed = self.with_descendants(&[node])?;
        self.transact("Delete node", |scene| {
            scene.graph.batch(|graph| {
                for node in removed {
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
        let target = parent.map(Handle::any);
        if self.graph.get(node)?.rank.is_none() || self.parent(node)? == parent {
            return self.set_slot(node, Node::PARENT, target);
        }
        self.transact("Set parent", |scene| {
            scene.graph.edit(node, |node| node.rank = None)?;
            scene.set_slot(node, Node::PARENT, target)
        })
    }

    /// Moves a node under another parent, or under none, and changes its transform so that it
    /// stays where it is in the world.
    ///
    /// # Errors
    /// As for [`set_parent`](Self::set_parent), or if the parent is scaled to nothing, or a
    /// controller moves the node and the two parents are in different places.
    pub fn reparent(
        &mut self,
        node: Handle<Node>,
        parent: Option<Handle<Node>>,
    ) -> Result<(), SceneError> {
        let space =
            |parent: Option<_>| parent.map_or(Ok(Matrix3::IDENTITY), |it| self.world_transform(it));
        let (old, new, world) = (
            space(self.parent(node)?)?,
            space(parent)?,
            self.world_transform(node)?,
        );
        self.transact("Set parent", |scene| {
            scene.set_parent(node, parent)?;
            if old == new || scene.world_transform(node)? == world {
                return Ok(());
            }
            if scene.has_moving_controller(node)? {
                return Err(SceneError::Animated);
            }
            let local = world * new.inverse().ok_or(SceneError::FlatParent)?;
            Ok(scene.graph.edit(node, |node| node.transform = local)?)
        })
    }

    /// The nodes that have no parent, in [their order](Self::move_among_siblings).
    pub fn roots(&self) -> Vec<Handle<Node>> {
        let is_root = |&node: &Handle<Node>| Node::parent_in(&self.graph, node).is_none();
        let mut roots: Vec<_> = self.nodes().filter(is_root).collect();
        self.sort_siblings(&mut roots);
        roots
    }

    /// Gives a node this position among its parent's children, or among the roots. Siblings are
    /// in the order of their age until this is called, and those that join later come last.
    ///
    /// # Errors
    /// If the handle is stale, or there is no such position.
    pub fn move_among_siblings(
        &mut self,
        node: Handle<Node>,
        position: usize,
    ) -> Result<(), SceneError> {
        let mut siblings = match self.parent(node)? {
            Some(parent) => self.children(parent)?,
            None => self.roots(),
        };
        SceneError::check_position(position, siblings.len())?;
        if siblings[position] == node {
            return Ok(());
        }
        siblings.retain(|&sibling| sibling != node);
        siblings.insert(position, node);
        self.transact("Order nodes", |scene| scene.rank_in_order(&siblings))
    }

    /// The node's children, oldest first unless they were [ordered](Self::move_among_siblings).
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn children(&self, node: Handle<Node>) -> Result<Vec<Handle<Node>>, SceneError> {
        let links = self.graph.dependents(node)?.into_iter();
        let parent_links = links.filter(|link| link.slot == Node::PARENT);
        let mut children: Vec<_> = parent_links
            .filter_map(|link| self.cast(link.maker))
            .collect();
        self.sort_siblings(&mut children);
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
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = nodes.to_vec();
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                found.push(node);
                pending.extend(self.children(node)?);
            }
        }
        found.sort_unstable();
        Ok(found)
    }

    /// From the node's space into the world, at the scene's [time](Self::time). It is kept until
    /// the node or an ancestor changes or moves.
    ///
    /// # Errors
    /// If the handle is stale, or a controller fails.
    #[doc(alias = "GetNodeTM")]
    pub fn world_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        self.now().world_transform(node)
    }

    /// From the space of the node's mesh into the world: the object offset, then the
    /// [world transform](Self::world_transform). A modifier, such as a skin, may give the mesh a
    /// [space of its own](crate::Modifier::own_space) instead.
    ///
    /// # Errors
    /// If the handle is stale, or a controller fails.
    #[doc(alias = "GetObjectTM")]
    pub fn object_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        self.now().object_transform(node)
    }

    pub(super) fn sort_siblings(&self, siblings: &mut [Handle<Node>]) {
        let rank = |node: Handle<Node>| self[node].rank.unwrap_or(u32::MAX);
        let mut ranked: Vec<_> = siblings.iter().map(|&node| (rank(node), node)).collect();
        ranked.sort_unstable();
        let merged = ranked.partition_point(|&(rank, _)| rank < FIRST_MERGED_RANK);
        mingle_by_age(&mut ranked[merged..]);
        for (sibling, (_, node)) in siblings.iter_mut().zip(ranked) {
            *sibling = node;
        }
    }

    pub(super) fn rank_in_order(&mut self, siblings: &[Handle<Node>]) -> Result<(), SceneError> {
        self.graph.batch(|graph| {
            for (rank, &node) in (0..).zip(siblings) {
                if graph[node].rank != Some(rank) {
                    graph.edit(node, |node| node.rank = Some(rank))?;
                }
            }
            Ok(())
        })
    }
}

/// Moves the merged siblings in among the unranked ones, which follow them here. Each comes just
/// before the first that is younger than it or than a merged one after it.
fn mingle_by_age(sorted: &mut [(u32, Handle<Node>)]) {
    let merged = sorted[..sorted.partition_point(|&(rank, _)| rank < u32::MAX)].to_vec();
    let mut unranked = match merged.len() {
        0 => return,
        count => sorted[count..].to_vec(),
    };
    let (mut backwards, mut oldest) = (Vec::new(), merged[merged.len() - 1].1);
    for &sibling in merged.iter().rev() {
        oldest = oldest.min(sibling.1);
        while let Some(younger) = unranked.pop_if(|other| other.1 > oldest) {
            backwards.push(younger);
        }
        backwards.push(sibling);
    }
    unranked.extend(backwards.into_iter().rev());
    sorted.copy_from_slice(&unranked);
}
