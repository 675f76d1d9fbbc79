//! A scene's node for each of the file's.

use maxkit_io::Error;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::import::{Import, in_node, invalid, name_of};
use super::organisation;
use super::placement::{FIRST_MODERN_VERSION, Placement};
use super::values::flag;
use crate::conventions::{CREATOR, JOINT_KEY};

/// About what a node takes in a scene.
pub(super) const NODE_BYTES: usize = 1024;

pub(super) struct Nodes {
    /// By ufbx's number. Its root node has none.
    handles: Vec<Option<Handle<Node>>>,
}

/// The file's nodes without ufbx's root, each after its parent.
pub(super) fn top_down(file: &ufbx::Scene) -> impl DoubleEndedIterator<Item = &ufbx::Node> {
    let nodes = file.nodes.iter().map(|node| &**node);
    nodes.filter(|node| !node.is_root)
}

/// A node's place in lists that have a value for each.
pub(super) fn index_of(node: &ufbx::Node) -> usize {
    node.element.typed_id as usize
}

impl Nodes {
    pub(super) fn add_all(import: &mut Import<'_, '_>) -> Result<Self, Error> {
        let file = import.file;
        import.budget.spend(file.nodes.len(), NODE_BYTES)?;
        let is_hidden = hidden_nodes(file);
        let mut in_file_order = Vec::from_iter(top_down(file));
        in_file_order.sort_unstable_by_key(|node| node.element.element_id);
        let mut nodes = Self {
            handles: vec![None; file.nodes.len()],
        };
        for stored in in_file_order {
            let transform = Placement::of(stored, file).transform(&stored.node_to_parent);
            if !transform.is_finite() {
                return Err(in_node(stored)(invalid("its transform is not finite")));
            }
            let mut node = Node::new(name_of(stored)).with_transform(transform);
            node.hidden = is_hidden[index_of(stored)];
            organisation::describe_node(&stored.element, &mut node);
            if stored.bone.is_some() {
                node.app_data.insert(JOINT_KEY, Vec::new());
            }
            nodes.handles[index_of(stored)] = Some(import.scene.add_node(node));
        }
        // From the top down, no link has descendants to notify.
        for (stored, node) in nodes.iter(file) {
            if let Some(parent) = stored.parent.as_ref().and_then(|parent| nodes.get(parent)) {
                import.scene.set_parent(node, Some(parent))?;
            }
        }
        Ok(nodes)
    }

    pub(super) fn get(&self, node: &ufbx::Node) -> Option<Handle<Node>> {
        self.handles[index_of(node)]
    }

    /// All nodes, each after its parent.
    pub(super) fn iter<'a>(
        &self,
        file: &'a ufbx::Scene,
    ) -> impl Iterator<Item = (&'a ufbx::Node, Handle<Node>)> {
        top_down(file).filter_map(|node| Some((node, self.get(node)?)))
    }
}

/// Adds a child to show an object that its parent cannot.
pub(super) fn add_holder(parent: Handle<Node>, scene: &mut Scene) -> Result<Handle<Node>, Error> {
    let mut node = Node::new(scene[parent].name.clone());
    node.hidden = scene[parent].hidden;
    let node = scene.add_node(node);
    scene.set_parent(node, Some(parent))?;
    Ok(node)
}

/// Children inherit `Visibility` unless they say otherwise, but never `Show`.
fn hidden_nodes(file: &ufbx::Scene) -> Vec<bool> {
    let mut is_hidden = vec![false; file.nodes.len()];
    // ufbx calls the meshes of the oldest files invisible.
    if file.metadata.version < FIRST_MODERN_VERSION {
        return is_hidden;
    }
    let is_blender = file.metadata.exporter == ufbx::Exporter::BlenderBinary;
    let mut is_invisible = is_hidden.clone();
    for node in top_down(file) {
        let (index, parent) = (index_of(node), node.parent.as_deref().map_or(0, index_of));
        let inherits = flag(&node.element, "Visibility Inheritance").unwrap_or(true) && !is_blender;
        is_invisible[index] = !node.visible || (inherits && is_invisible[parent]);
        // Our own files also make a node invisible where only its layer hides it.
        let is_for_layer =
            *file.metadata.creator == *CREATOR && flag(&node.element, "Show") == Some(true);
        is_hidden[index] = (is_invisible[index] && !is_for_layer)
            || flag(&node.element, "Show") == Some(false)
            || (node.is_scale_helper && is_hidden[parent]);
    }
    is_hidden
}
