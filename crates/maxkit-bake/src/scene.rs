//! The baked scene, and the order of the steps that make it.

use std::ops::Index;

use maxkit_anim::Time;
use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use crate::checks;
use crate::clips::{Clip, ClipBaker};
use crate::context::Context;
use crate::layers::{BakedLayer, LayerId, Layers};
use crate::meshes::{BakedMesh, MeshId, Meshes};
use crate::nodes::{BakedNode, Hierarchy};
use crate::objects::{self, BakedObject};
use crate::plan::{NodeId, Plan};
use crate::rest::Rest;
use crate::space::Space;
use crate::target::{Keys, Target};

/// A scene as plain data, with no graph in it.
///
/// Transforms, keys, cameras and lights are in the target's axes and unit. Meshes and morph targets
/// share the scene's arrays, so they keep the scene's: convert their points with
/// [`space`](Self::space) as you write them. [`used_materials`](crate::used_materials) gives an
/// object's materials.
///
/// ```
/// use maxkit_anim::{Time, Track};
/// use maxkit_bake::{BakedScene, Property, Target};
/// use maxkit_math::Point3;
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let lift = scene.add_node(Node::new("Lift"));
/// let keys = [(Time::ZERO, Point3::ZERO), (Time::from_seconds(4.0), Point3::Z * 8.0)];
/// scene.animate(lift, "position", Track::linear(keys)?)?;
///
/// let baked = BakedScene::new(&scene, None, &Target::new("my format"))?;
/// let channel = &baked.clips[0].channels[0];
/// assert_eq!((baked[channel.node].source, channel.property), (lift, Property::Position));
/// assert_eq!(channel.curve.values, [0.0, 0.0, 0.0, 0.0, 0.0, 8.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BakedScene {
    /// The scene's nodes, and then the helpers. [`parents_first`](Self::parents_first) walks them
    /// as a tree.
    pub nodes: Vec<BakedNode>,
    /// What the nodes show. Unless a [`Plan`] says otherwise, a node shows one object at most.
    pub objects: Vec<BakedObject>,
    /// Each mesh once, however many objects show it.
    pub meshes: Vec<BakedMesh>,
    /// One for each named animation, and then one for the controllers that belong to none, if
    /// they move anything.
    pub clips: Vec<Clip>,
    /// The layers, in the order in which they were made.
    pub layers: Vec<BakedLayer>,
    /// What was lost on the way.
    pub problems: Vec<Warning>,
    /// From the scene's axes and unit into the target's.
    pub space: Space,
}

impl BakedScene {
    /// Bakes the chosen nodes with their descendants, or all nodes for `None`. The bones and
    /// ancestors that they need for their movement come along, without their objects.
    ///
    /// # Errors
    /// If a handle is stale, the scene cannot be evaluated, a number is not finite, or the work
    /// is cancelled.
    pub fn new(
        scene: &Scene,
        chosen: Option<&[Handle<Node>]>,
        target: &Target,
    ) -> Result<Self, Error> {
        Self::with_plan(scene, &Plan::new(scene, chosen)?, target)
    }

    /// Bakes the nodes of a plan.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn with_plan(scene: &Scene, plan: &Plan, target: &Target) -> Result<Self, Error> {
        let context = &mut Context::new(scene, plan, target);
        let rests = plan.nodes.iter().map(|planned| Rest::of(planned, context));
        let mut rests = rests.collect::<Result<Vec<_>, _>>()?;
        // The clips come first, since a node that they shear needs a helper.
        let clips = ClipBaker::bake_transforms(&mut rests, context)?;
        let layers = Layers::new(context)?;
        let mut hierarchy = Hierarchy::new(&rests, &layers, context)?;
        let mut meshes = Meshes::new(context)?;
        let objects = objects::bake_all(&mut hierarchy, &mut meshes, context)?;
        let clips = ClipBaker::finish_all(clips, &hierarchy, &objects, &meshes.list, context)?;
        if target.keys != Keys::None {
            checks::report_animated_parameters(context)?;
        }
        checks::report_changing_shapes(&objects, &meshes.list, &clips, context)?;
        Ok(Self {
            clips,
            layers: layers.list,
            nodes: hierarchy.0,
            objects,
            meshes: meshes.list,
            problems: std::mem::take(&mut context.problems),
            space: context.space,
        })
    }

    /// Every node, with each one before its descendants.
    pub fn parents_first(&self) -> impl Iterator<Item = NodeId> {
        let all = (0..self.nodes.len()).rev().map(NodeId);
        let mut pending = Vec::from_iter(all.filter(|&node| self[node].parent.is_none()));
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(self[node].children.iter().rev());
            Some(node)
        })
    }

    /// Each node's transform into the world: at rest, or at a time of a clip.
    pub fn world_transforms(&self, playing: Option<(&Clip, Time)>) -> Vec<Matrix3> {
        let mut locals = Vec::from_iter(self.nodes.iter().map(|node| node.transform));
        if let Some((clip, time)) = playing {
            for channel in &clip.channels {
                channel
                    .curve
                    .apply(time, channel.property, &mut locals[channel.node.0]);
            }
        }
        let mut worlds = Vec::from_iter(locals.into_iter().map(|local| local.matrix()));
        for node in self.parents_first() {
            if let Some(parent) = self[node].parent {
                worlds[node.0] = worlds[node.0] * worlds[parent.0];
            }
        }
        worlds
    }
}

impl Index<NodeId> for BakedScene {
    type Output = BakedNode;

    fn index(&self, node: NodeId) -> &BakedNode {
        &self.nodes[node.0]
    }
}

impl Index<LayerId> for BakedScene {
    type Output = BakedLayer;

    fn index(&self, layer: LayerId) -> &BakedLayer {
        &self.layers[layer.index()]
    }
}

impl Index<MeshId> for BakedScene {
    type Output = BakedMesh;

    fn index(&self, mesh: MeshId) -> &BakedMesh {
        &self.meshes[mesh.index()]
    }
}
