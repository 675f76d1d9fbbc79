//! The way from a node to its layer and sets, and back.

use maxkit_refgraph::{AnyHandle, Handle};

use crate::error::SceneError;
use crate::node::Node;
use crate::organisation::Membership;
use crate::scene::document::Scene;

impl Scene {
    pub(super) fn membership(
        &self,
        node: Handle<Node>,
    ) -> Result<Option<Handle<Membership>>, SceneError> {
        Ok(self.graph.attachment(node)?.map(|(handle, _)| handle))
    }

    /// Changes the links of the node's membership, which exists only while it has some.
    pub(super) fn edit_membership(
        &mut self,
        node: Handle<Node>,
        edit: impl FnOnce(&mut Self, Handle<Membership>) -> Result<(), SceneError>,
    ) -> Result<(), SceneError> {
        let old = self.membership(node)?;
        let membership = old.unwrap_or_else(|| self.add(Membership));
        edit(self, membership)?;
        let is_empty = (self.graph.links(membership)?).all(|(_, link)| link.target.is_none());
        if is_empty {
            self.graph.remove(membership)?;
        } else if old.is_none() {
            self.graph.attach(node, membership)?;
        }
        Ok(())
    }

    /// The nodes of a layer or a set, oldest first.
    pub(super) fn members(&self, owner: AnyHandle) -> Result<Vec<Handle<Node>>, SceneError> {
        let mut nodes = Vec::new();
        for link in self.graph.dependents(owner)? {
            if self.cast::<Membership>(link.maker).is_some() {
                let holders = self.graph.dependents(link.maker)?.into_iter();
                nodes.extend(holders.filter_map(|link| self.cast::<Node>(link.maker)));
            }
        }
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }
}
