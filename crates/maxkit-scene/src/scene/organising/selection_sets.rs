use maxkit_refgraph::{Handle, Link, Slot, SlotList};

use crate::error::SceneError;
use crate::node::Node;
use crate::organisation::SelectionSet;
use crate::scene::document::Scene;

/// # Selection sets
impl Scene {
    /// Adds a set of these nodes.
    ///
    /// # Errors
    /// If a handle is stale.
    #[doc(alias = "AddNewNamedSelSet")]
    pub fn add_selection_set(
        &mut self,
        name: impl Into<String>,
        nodes: &[Handle<Node>],
    ) -> Result<Handle<SelectionSet>, SceneError> {
        let set = SelectionSet { name: name.into() };
        self.transact("Add selection set", |scene| {
            let set = scene.add_named(set);
            scene.add_to_set(set, nodes).map(|()| set)
        })
    }

    /// Deletes a set. Its nodes stay.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "RemoveNamedSelSet")]
    pub fn remove_selection_set(&mut self, set: Handle<SelectionSet>) -> Result<(), SceneError> {
        let nodes = self.nodes_in_set(set)?;
        self.transact("Delete selection set", |scene| {
            scene.remove_from_set(set, &nodes)?;
            Ok(scene.graph.remove(set)?)
        })
    }

    /// All selection sets, oldest first.
    pub fn selection_sets(&self) -> impl Iterator<Item = Handle<SelectionSet>> {
        self.graph.objects_of().map(|(handle, _)| handle)
    }

    /// The oldest selection set of this name.
    pub fn selection_set_named(&self, name: &str) -> Option<Handle<SelectionSet>> {
        self.selection_sets().find(|&set| self[set].name == name)
    }

    /// The set's nodes, oldest first.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetNamedSelSetList")]
    pub fn nodes_in_set(&self, set: Handle<SelectionSet>) -> Result<Vec<Handle<Node>>, SceneError> {
        self.members(set.any())
    }

    /// The sets that the node is in, oldest first.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn sets_of(&self, node: Handle<Node>) -> Result<Vec<Handle<SelectionSet>>, SceneError> {
        let Some(membership) = self.membership(node)? else {
            return Ok(Vec::new());
        };
        let links = self.graph.links(membership)?;
        let mut sets: Vec<_> = links
            .filter_map(|(_, link)| self.cast(link.target?))
            .collect();
        sets.sort_unstable();
        sets.dedup();
        Ok(sets)
    }

    /// Puts nodes into a set, unless they are in it.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn add_to_set(
        &mut self,
        set: Handle<SelectionSet>,
        nodes: &[Handle<Node>],
    ) -> Result<(), SceneError> {
        self.set_members("Add to selection set", set, nodes, true)
    }

    /// Takes nodes out of a set, if they are in it.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn remove_from_set(
        &mut self,
        set: Handle<SelectionSet>,
        nodes: &[Handle<Node>],
    ) -> Result<(), SceneError> {
        self.set_members("Remove from selection set", set, nodes, false)
    }

    fn set_members(
        &mut self,
        step: &str,
        set: Handle<SelectionSet>,
        nodes: &[Handle<Node>],
        are_members: bool,
    ) -> Result<(), SceneError> {
        self.graph.get(set)?;
        self.transact(step, |scene| {
            for &node in nodes {
                if scene.sets_of(node)?.contains(&set) == are_members {
                    continue;
                }
                scene.edit_membership(node, |scene, membership| {
                    let graph = &mut scene.graph;
                    let count = graph.slot_count(membership, SlotList::Indirect)?;
                    for slot in (0..count).rev().map(Slot::Indirect) {
                        if graph
                            .reference(membership, slot)?
                            .is_none_or(|it| it == set)
                        {
                            graph.remove_slot(membership, slot)?;
                        }
                    }
                    if are_members {
                        graph.push_slot(membership, Link::indirect(set).persistent())?;
                    }
                    Ok(())
                })?;
            }
            Ok(())
        })
    }
}
