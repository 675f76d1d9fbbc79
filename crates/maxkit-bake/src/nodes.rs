//! The hierarchy, with each node at rest.

use maxkit_io::Error;
use maxkit_refgraph::Handle;
use maxkit_scene::Node;
use maxkit_scene::organisation::{Attribute, AttributeValue, Group};

use crate::context::Context;
use crate::layers::{LayerId, Layers};
use crate::plan::NodeId;
use crate::rest::Rest;
use crate::transform::{Decomposed, Transform};

/// A node at rest: at the scene's time, with no named animation playing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BakedNode {
    /// The scene's node that it stands for, or that it helps.
    pub source: Handle<Node>,
    /// Whether it is that node or a helper.
    pub role: NodeRole,
    /// The source's name. A helper's has its purpose added, as in `Box (shear)`.
    pub name: String,
    /// Whether the source is hidden. That does not hide its children.
    pub hidden: bool,
    /// Whether the source is drawn but cannot be picked.
    pub frozen: bool,
    /// Whether a renderer draws the source.
    pub renderable: bool,
    /// The layer that the source is on.
    pub layer: Option<LayerId>,
    /// The state of the group that it heads, whose members are its descendants. A helper has none.
    pub group: Option<Group>,
    /// The user's notes. A helper has none.
    pub user_text: String,
    /// The custom attributes, with lengths in the target's unit. A helper has none.
    pub attributes: Vec<Attribute>,
    /// `None` for a root.
    pub parent: Option<NodeId>,
    /// In the scene's order, and then the helpers for its objects.
    pub children: Vec<NodeId>,
    /// Into its parent's space, in the target's axes and unit.
    pub transform: Transform,
    /// Whether its plan's [`stored_transform`](crate::plan::PlannedNode::stored_transform) still
    /// holds, and is to be written in place of `transform`.
    pub is_as_stored: bool,
}

/// Why a [`BakedNode`] is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeRole {
    /// It stands for a node of the scene.
    Node,
    /// A helper that makes shear, together with its one child.
    Shear,
    /// A helper that holds its source's object, at the object's offset.
    Object,
}

/// The baked nodes as they grow. The plan's come first, and helpers follow.
pub(crate) struct Hierarchy(pub(crate) Vec<BakedNode>);

impl Hierarchy {
    pub(crate) fn new(
        rests: &[Rest],
        layers: &Layers,
        context: &Context<'_>,
    ) -> Result<Self, Error> {
        let scene = context.scene;
        let mut hierarchy = Self(Vec::with_capacity(rests.len()));
        for (planned, rest) in context.plan.nodes.iter().zip(rests) {
            let node = &scene[planned.node];
            let mut attributes = node.attributes.clone();
            for attribute in &mut attributes {
                if let AttributeValue::Length(length) = &mut attribute.value {
                    *length = context.space.length(*length);
                }
            }
            hierarchy.0.push(BakedNode {
                source: planned.node,
                role: NodeRole::Node,
                name: node.name.clone(),
                hidden: node.hidden,
                frozen: node.frozen,
                renderable: node.renderable,
                layer: layers.id_of(scene.layer(planned.node)?),
                group: node.group,
                user_text: node.user_text.clone(),
                attributes,
                parent: None,
                children: Vec::new(),
                transform: rest.parts.outer(),
                is_as_stored: rest.is_as_stored(),
            });
        }
        for (id, rest) in (0..).map(NodeId).zip(rests) {
            if !rest.is_as_stored() {
                hierarchy.set_transform(id, rest.baked_parts());
            }
        }
        for (id, planned) in context.planned() {
            let children = scene.children(planned.node)?.into_iter();
            for child in children.filter_map(|child| context.id_of(child)) {
                hierarchy.attach(hierarchy.outermost(child), id);
            }
        }
        Ok(hierarchy)
    }

    /// The node, or the helper that its shear needs above it.
    pub(crate) fn outermost(&self, node: NodeId) -> NodeId {
        let is_helper = |parent: &NodeId| self.0[parent.0].role == NodeRole::Shear;
        self.0[node.0].parent.filter(is_helper).unwrap_or(node)
    }

    /// Adds a child that holds an object at an offset.
    pub(crate) fn add_object_helper(&mut self, parent: NodeId, offset: Decomposed) -> NodeId {
        let helper = self.add_helper(parent, NodeRole::Object, "object");
        self.set_transform(helper, offset);
        self.attach(self.outermost(helper), parent);
        helper
    }

    fn set_transform(&mut self, node: NodeId, parts: Decomposed) {
        self.0[node.0].transform = parts.own;
        if let Some(above) = parts.above {
            let helper = self.add_helper(node, NodeRole::Shear, "shear");
            self.0[helper.0].transform = above;
            self.attach(node, helper);
        }
    }

    fn add_helper(&mut self, served: NodeId, role: NodeRole, purpose: &str) -> NodeId {
        let served = &self.0[served.0];
        self.0.push(BakedNode {
            role,
            name: format!("{} ({purpose})", served.name),
            parent: None,
            children: Vec::new(),
            is_as_stored: false,
            group: None,
            user_text: String::new(),
            attributes: Vec::new(),
            ..*served
        });
        NodeId(self.0.len() - 1)
    }

    fn attach(&mut self, child: NodeId, parent: NodeId) {
        self.0[parent.0].children.push(child);
        self.0[child.0].parent = Some(parent);
    }
}
