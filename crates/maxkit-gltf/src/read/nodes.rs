//! A scene's node for each of the file's, in any of its scenes or in none.

use maxkit_io::Error;
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::hierarchy::Hierarchy;
use super::source::Source;
use crate::error::within;
use crate::extensions::VISIBILITY;
use crate::remainder::{NodePart, Origin, SourceData};
use crate::schema::Uint;
use crate::{json_path, node_transform};

/// About what a node takes in a scene.
pub(super) const NODE_BYTES: usize = 1024;

pub(super) struct Nodes {
    pub(super) handles: Vec<Handle<Node>>,
    pub(super) parents: Vec<Option<Uint>>,
}

impl Nodes {
    /// Those that the default scene does not show are hidden.
    pub(super) fn add_all(
        source: &Source<'_>,
        hierarchy: Hierarchy,
        kept: &mut SourceData,
        scene: &mut Scene,
    ) -> Result<Self, Error> {
        let Hierarchy {
            parents,
            top_down,
            mut is_visible,
        } = hierarchy;
        let (document, is_in_scene) = (source.document, is_visible.clone());
        for &Uint(node) in &top_down {
            let visible =
                json_path::get(&document.nodes[node].extensions, &[VISIBILITY, "visible"]);
            is_visible[node] &= visible.is_none_or(|it| *it != false)
                && parents[node].is_none_or(|it| is_visible[it.0]);
        }
        let mut handles = Vec::new();
        for (index, stored) in (0..).map(Uint).zip(&document.nodes) {
            let name = document.display_name(stored);
            if stored.name.is_none() {
                source.budget.spend(name.len(), 1)?;
            }
            let transform = node_transform::of(stored).map_err(within("node", index))?;
            let mut node = Node::new(name).with_transform(transform);
            node.hidden = !is_visible[index.0];
            if !is_in_scene[index.0] {
                maxkit_io::set_aside(&mut node);
            }
            kept.hidden_nodes.extend(node.hidden.then_some(index));
            Origin {
                file: source.id,
                index,
                part: NodePart::Itself,
            }
            .stamp(&mut node.app_data);
            handles.push(scene.add_node(node));
        }
        // From the top down, no link has descendants to notify.
        for node in top_down {
            if let Some(parent) = parents[node.0] {
                scene.set_parent(handles[node.0], Some(handles[parent.0]))?;
            }
        }
        Ok(Self { handles, parents })
    }

    /// Adds a child that shows a part of what the file's node has.
    pub(super) fn add_part(
        &self,
        index: Uint,
        part: NodePart,
        transform: Matrix3,
        source: &Source<'_>,
        scene: &mut Scene,
    ) -> Result<Handle<Node>, Error> {
        let parent = self.handles[index.0];
        source
            .budget
            .spend(NODE_BYTES + scene[parent].name.len(), 1)?;
        let mut node = Node::new(scene[parent].name.clone()).with_transform(transform);
        node.hidden = scene[parent].hidden;
        // It is set aside if its parent is.
        node.app_data = scene[parent].app_data.clone();
        Origin {
            file: source.id,
            index,
            part,
        }
        .stamp(&mut node.app_data);
        let node = scene.add_node(node);
        scene.set_parent(node, Some(parent))?;
        Ok(node)
    }
}
