//! Which nodes are baked, in what order, and what their source file says of them.
//!
//! [`BakedScene::new`](crate::BakedScene::new) makes its own plan. You need this module only to
//! write a scene back to the format that it was read from, with the file's order and numbers.
//!
//! ```
//! use maxkit_bake::{BakedScene, Target, plan::Plan};
//! use maxkit_scene::{Node, Scene};
//!
//! let mut scene = Scene::new();
//! let [_, stern] = ["Bow", "Stern"].map(|name| scene.add_node(Node::new(name)));
//! let mut plan = Plan::new(&scene, None)?;
//! plan.nodes.reverse();
//! let baked = BakedScene::with_plan(&scene, &plan, &Target::new("my format"))?;
//! assert_eq!(baked.nodes[0].source, stern);
//! # Ok::<(), maxkit_io::Error>(())
//! ```

use std::collections::HashSet;

use maxkit_io::Error;
use maxkit_math::{Matrix3, Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::Layer;
use maxkit_scene::{Animation, Node, Scene, Skin};

use crate::curve::Property;

/// A node of a [`BakedScene`](crate::BakedScene).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) usize);

impl NodeId {
    /// Its position in [`BakedScene::nodes`](crate::BakedScene::nodes).
    pub fn index(self) -> usize {
        self.0
    }
}

/// The nodes to bake.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// Each becomes the baked node at the same position. Helpers follow them.
    pub nodes: Vec<PlannedNode>,
    /// The animations that the source file had. Their morph keys are kept even before time zero.
    pub stored_animations: Vec<Handle<Animation>>,
    /// The layers to bake: all, or those that chosen nodes are on or inside.
    pub layers: Vec<Handle<Layer>>,
}

/// One node of a [`Plan`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlannedNode {
    /// The scene's node.
    pub node: Handle<Node>,
    /// The nodes whose objects it gets. That is the node itself, or none if it is needed only for
    /// the movement of others.
    pub objects: Vec<Handle<Node>>,
    /// Whether a skin of the plan needs it.
    pub is_bone: bool,
    /// Whether its objects go on a helper if it has children, so that they can be hidden alone.
    pub isolates_objects: bool,
    /// The numbers that the source file has for its transform.
    pub stored_transform: Option<StoredTransform>,
    /// What the source file's animations drive in it. Such keys are kept even if they move
    /// nothing, or lie before time zero.
    pub stored_channels: Vec<(Handle<Animation>, Property)>,
}

/// A node's transform as its source file has it, in the scene's axes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StoredTransform {
    /// What the file's numbers come to.
    pub matrix: Matrix3,
    /// Whether the file has position, rotation and scale, which keys can replace one by one.
    pub has_parts: bool,
    /// The rotation and the scale, if a scale that is not positive keeps the matrix from telling
    /// them.
    pub signed_parts: Option<(Quat, Point3)>,
}

impl StoredTransform {
    /// A transform that the file has as a matrix.
    pub fn new(matrix: Matrix3) -> Self {
        Self {
            matrix,
            has_parts: false,
            signed_parts: None,
        }
    }
}

impl Plan {
    /// The chosen nodes with their descendants, or all nodes for `None`. After them come the bones
    /// and ancestors that they need for their movement.
    ///
    /// # Errors
    /// If a handle is stale.
    pub fn new(scene: &Scene, chosen: Option<&[Handle<Node>]>) -> Result<Self, Error> {
        let mut nodes = match chosen {
            Some(chosen) => scene.with_descendants(chosen)?,
            None => scene.nodes().collect(),
        };
        let (chosen_count, bones) = (nodes.len(), bones_of(scene, &nodes)?);
        if chosen.is_some() {
            // A node that moves, or is moved, can be cut from its parent only where nothing moves.
            let is_driven = |node| scene.bindings(node).is_ok_and(|it| !it.is_empty());
            let is_moving = scene.nodes().any(is_driven);
            let mut needed = HashSet::new();
            for &start in bones.iter().chain(nodes.iter().filter(|_| is_moving)) {
                let mut next = Some(start);
                while let Some(node) = next.filter(|&node| needed.insert(node)) {
                    next = scene.parent(node)?;
                }
            }
            needed.retain(|node| nodes.binary_search(node).is_err());
            nodes.extend(needed);
            nodes[chosen_count..].sort_unstable();
        }
        let mut layers = Vec::from_iter(scene.layers());
        if chosen.is_some() {
            let mut needed = HashSet::new();
            for &node in &nodes {
                let mut next = scene.layer(node)?;
                while let Some(layer) = next.filter(|&layer| needed.insert(layer)) {
                    next = scene.layer_parent(layer)?;
                }
            }
            layers.retain(|layer| needed.contains(layer));
        }
        let planned = |(at, node)| PlannedNode {
            node,
            objects: Vec::from_iter((at < chosen_count).then_some(node)),
            is_bone: bones.contains(&node),
            isolates_objects: false,
            stored_transform: None,
            stored_channels: Vec::new(),
        };
        Ok(Self {
            nodes: nodes.into_iter().enumerate().map(planned).collect(),
            stored_animations: Vec::new(),
            layers,
        })
    }
}

/// Every node that a skin on these nodes names.
fn bones_of(scene: &Scene, nodes: &[Handle<Node>]) -> Result<HashSet<Handle<Node>>, Error> {
    let (mut bones, mut stacks) = (HashSet::new(), HashSet::new());
    for &node in nodes {
        let Some(stack) = scene.stack(node)?.filter(|&stack| stacks.insert(stack)) else {
            continue;
        };
        for modifier in scene.modifiers(stack)? {
            if let Ok(skin) = scene.graph().downcast::<Skin>(modifier) {
                bones.extend(scene.bones(skin)?.into_iter().flatten());
                bones.extend(scene.skeleton(skin)?);
            }
        }
    }
    Ok(bones)
}
