use std::collections::HashMap;

use maxkit_refgraph::{AnyHandle, Handle};

use crate::error::SceneError;
use crate::node::{Node, OwnSwitches, Switches};
use crate::organisation::{Layer, Membership};
use crate::scene::document::Scene;

/// # Layers
///
/// Hiding a layer sets [`Node::hidden`] on its nodes and on those of the layers inside it, so that
/// field alone says whether a node is seen. Showing the layer again, or moving a node off it, shows
/// the nodes that were not hidden before. Freezing does the same with [`Node::frozen`].
impl Scene {
    /// Adds a layer without nodes, which is inside no other.
    #[doc(alias = "CreateLayer", alias = "ILayerManager")]
    pub fn add_layer(&mut self, layer: Layer) -> Handle<Layer> {
        self.add_named(layer)
    }

    /// Deletes a layer. Its nodes and the layers inside it move to its parent, or to none.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "DeleteLayer")]
    pub fn remove_layer(&mut self, layer: Handle<Layer>) -> Result<(), SceneError> {
        let parent = self.layer_parent(layer)?;
        let (children, nodes) = (self.layer_children(layer)?, self.nodes_on_layer(layer)?);
        self.transact("Delete layer", |scene| {
            for child in children {
                scene.set_layer_parent(child, parent)?;
            }
            for node in nodes {
                scene.set_layer(node, parent)?;
            }
            Ok(scene.graph.remove(layer)?)
        })
    }

    /// Moves a layer's nodes and the layers inside it to another layer, and deletes it. Each node
    /// stays as hidden and as frozen as it is, so importing a file never changes what it shows.
    ///
    /// # Errors
    /// If a handle is stale, or `into` is inside `layer`.
    pub fn merge_layer(
        &mut self,
        layer: Handle<Layer>,
        into: Handle<Layer>,
    ) -> Result<(), SceneError> {
        let nodes = self.nodes_within_layer(layer)?;
        if layer == into {
            return Ok(());
        }
        self.transact("Merge layers", |scene| {
            scene.graph.transfer_references(layer, into)?;
            scene.graph.remove(layer)?;
            scene.keep_switches(&nodes)
        })
    }

    /// All layers, oldest first.
    pub fn layers(&self) -> impl Iterator<Item = Handle<Layer>> {
        self.graph.objects_of().map(|(handle, _)| handle)
    }

    /// The oldest layer of this name.
    #[doc(alias = "GetLayer")]
    pub fn layer_named(&self, name: &str) -> Option<Handle<Layer>> {
        self.layers().find(|&layer| self[layer].name == name)
    }

    /// The layer that the node is on. Its children need not be on the same.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn layer(&self, node: Handle<Node>) -> Result<Option<Handle<Layer>>, SceneError> {
        match self.membership(node)? {
            Some(membership) => self.target(membership, Membership::LAYER),
            None => Ok(None),
        }
    }

    /// Moves a node to a layer, or to none.
    ///
    /// # Errors
    /// If a handle is stale.
    #[doc(alias = "AddToLayer")]
    pub fn set_layer(
        &mut self,
        node: Handle<Node>,
        layer: Option<Handle<Layer>>,
    ) -> Result<(), SceneError> {
        let old = self.layer(node)?;
        if old == layer {
            return Ok(());
        }
        self.transact("Set layer", |scene| {
            // The data of a node that lost its layer, as in a file for an older release.
            if old.is_none() && scene[node].own_switches != OwnSwitches::default() {
                let forget = |node: &mut Node| node.own_switches = OwnSwitches::default();
                scene.graph.edit(node, forget)?;
            }
            scene.edit_membership(node, |scene, membership| {
                scene.set_slot(membership, Membership::LAYER, layer.map(Handle::any))
            })?;
            scene.follow_layers(&[node])
        })
    }

    /// The layer's own nodes, oldest first.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn nodes_on_layer(&self, layer: Handle<Layer>) -> Result<Vec<Handle<Node>>, SceneError> {
        self.members(layer.any())
    }

    /// The nodes of the layer and of all layers inside it, oldest first.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn nodes_within_layer(
        &self,
        layer: Handle<Layer>,
    ) -> Result<Vec<Handle<Node>>, SceneError> {
        let (mut nodes, mut pending) = (Vec::new(), vec![layer]);
        while let Some(layer) = pending.pop() {
            nodes.extend(self.nodes_on_layer(layer)?);
            pending.extend(self.layer_children(layer)?);
        }
        nodes.sort_unstable();
        Ok(nodes)
    }

    /// The layer that this one is inside.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetParentLayer")]
    pub fn layer_parent(&self, layer: Handle<Layer>) -> Result<Option<Handle<Layer>>, SceneError> {
        self.target(layer, Layer::PARENT)
    }

    /// The layers directly inside this one, oldest first.
    ///
    /// # Errors
    /// If the handle is stale.
    #[doc(alias = "GetChildLayer")]
    pub fn layer_children(&self, layer: Handle<Layer>) -> Result<Vec<Handle<Layer>>, SceneError> {
        let links = self.graph.dependents(layer)?.into_iter();
        let parent_links = links.filter(|link| link.slot == Layer::PARENT);
        Ok(parent_links
            .filter_map(|link| self.cast(link.maker))
            .collect())
    }

    /// Moves a layer into another, or into none.
    ///
    /// # Errors
    /// If a handle is stale, or the layer would be inside itself.
    #[doc(alias = "SetParentLayer")]
    pub fn set_layer_parent(
        &mut self,
        layer: Handle<Layer>,
        parent: Option<Handle<Layer>>,
    ) -> Result<(), SceneError> {
        let parent: Option<AnyHandle> = parent.map(Handle::any);
        self.change_layer("Nest layer", layer, &|scene| {
            scene.set_slot(layer, Layer::PARENT, parent)
        })
    }

    /// Hides a layer, or shows it again.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn set_layer_hidden(
        &mut self,
        layer: Handle<Layer>,
        hidden: bool,
    ) -> Result<(), SceneError> {
        let name = if hidden { "Hide layer" } else { "Show layer" };
        self.change_layer(name, layer, &|scene| {
            Ok(scene.graph.edit(layer, |layer| layer.hidden = hidden)?)
        })
    }

    /// Freezes a layer, or lets its nodes be picked again.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn set_layer_frozen(
        &mut self,
        layer: Handle<Layer>,
        frozen: bool,
    ) -> Result<(), SceneError> {
        let name = if frozen {
            "Freeze layer"
        } else {
            "Unfreeze layer"
        };
        self.change_layer(name, layer, &|scene| {
            Ok(scene.graph.edit(layer, |layer| layer.frozen = frozen)?)
        })
    }

    /// Whether the node is hidden only because a layer is.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn is_hidden_by_layer(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let has_layer = self.layer(node)?.is_some();
        Ok(has_layer && self[node].hidden && self[node].own_switches.hidden == Some(false))
    }

    /// Whether the node is frozen only because a layer is.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn is_frozen_by_layer(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let has_layer = self.layer(node)?.is_some();
        Ok(has_layer && self[node].frozen && self[node].own_switches.frozen == Some(false))
    }

    fn change_layer(
        &mut self,
        name: &str,
        layer: Handle<Layer>,
        change: &dyn Fn(&mut Self) -> Result<(), SceneError>,
    ) -> Result<(), SceneError> {
        let nodes = self.nodes_within_layer(layer)?;
        self.transact(name, |scene| {
            change(scene)?;
            scene.follow_layers(&nodes)
        })
    }

    /// Brings the switches of these nodes into line with their layers.
    fn follow_layers(&mut self, nodes: &[Handle<Node>]) -> Result<(), SceneError> {
        self.update_switches(nodes, OwnSwitches::under)
    }

    /// Leaves the switches of these nodes as they are, until their layers next change.
    pub(super) fn keep_switches(&mut self, nodes: &[Handle<Node>]) -> Result<(), SceneError> {
        self.update_switches(nodes, |own, node, layer| (node, own.keeping(node, layer)))
    }

    /// `update` gets what a node remembers, its switches, and its layer's.
    fn update_switches(
        &mut self,
        nodes: &[Handle<Node>],
        update: fn(OwnSwitches, Switches, Switches) -> (Switches, OwnSwitches),
    ) -> Result<(), SceneError> {
        let (mut known, mut edits) = (HashMap::new(), Vec::new());
        for &node in nodes {
            let of_layer = self.switches_of(self.layer(node)?, &mut known)?;
            let (hidden, frozen) = (self[node].hidden, self[node].frozen);
            let old = (Switches { hidden, frozen }, self[node].own_switches);
            let new = update(old.1, old.0, of_layer);
            if new != old {
                edits.push((node, new));
            }
        }
        self.graph.batch(|graph| {
            for (node, (Switches { hidden, frozen }, own)) in edits {
                graph.edit(node, |node| {
                    (node.hidden, node.frozen, node.own_switches) = (hidden, frozen, own);
                })?;
            }
            Ok(())
        })
    }

    /// What a layer and those above it do to its nodes.
    fn switches_of(
        &self,
        mut next: Option<Handle<Layer>>,
        known: &mut HashMap<Handle<Layer>, Switches>,
    ) -> Result<Switches, SceneError> {
        let mut unknown = Vec::new();
        while let Some(layer) = next.filter(|layer| !known.contains_key(layer)) {
            unknown.push(layer);
            next = self.layer_parent(layer)?;
        }
        let mut switches = next.map_or_else(Switches::default, |layer| known[&layer]);
        for layer in unknown.into_iter().rev() {
            switches = switches | self[layer].switches();
            known.insert(layer, switches);
        }
        Ok(switches)
    }
}
