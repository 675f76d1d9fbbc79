//! Finding what each animation does to the baked nodes.

use std::collections::HashMap;

use maxkit_io::Error;

use super::clip::{Channel, Clip};
use super::keyed::{self, MOVING};
use super::motion::{Motion, State};
use super::sampled::{self, Part};
use super::sampler::Timeline;
use super::signals::{LocalTransform, MorphWeights};
use crate::context::Context;
use crate::curve::{Curve, Property};
use crate::meshes::{BakedMesh, BakedMorph};
use crate::nodes::Hierarchy;
use crate::objects::{BakedObject, Content};
use crate::plan::NodeId;
use crate::rest::Rest;
use crate::target::Keys;

pub(crate) struct ClipBaker {
    timeline: Timeline,
    /// In order of node. Only a controller of its own can move a node within its parent.
    motions: Vec<Motion>,
}

impl ClipBaker {
    /// Also tells `rests` which nodes move, and which need a helper for their shear.
    pub(crate) fn bake_transforms(
        rests: &mut [Rest],
        context: &mut Context<'_>,
    ) -> Result<Vec<Self>, Error> {
        let mut clips = Self::list(context)?;
        for clip in &mut clips {
            for motion in &mut clip.motions {
                motion.take_own_keys(&clip.timeline, &rests[motion.node.0], context)?;
            }
        }
        // What one animation needs of a node at rest changes what the keys of all others mean.
        let mut have_changed = true;
        while std::mem::take(&mut have_changed) {
            for clip in &mut clips {
                have_changed |= clip.sample(rests, context)?;
            }
        }
        for motion in clips.iter_mut().flat_map(|clip| &mut clip.motions) {
            let rest = &mut rests[motion.node.0];
            motion.use_samples(rest, context);
            rest.is_animated |= !motion.curves.is_empty();
        }
        Ok(clips)
    }

    fn list(context: &Context<'_>) -> Result<Vec<Self>, Error> {
        let scene = context.scene;
        if context.target.keys == Keys::None {
            return Ok(Vec::new());
        }
        let (animations, loose_keys) = (
            scene.animations().map(Some).chain([None]),
            scene.key_range(None),
        );
        let mut clips = Vec::from_iter(animations.map(|animation| Self {
            timeline: Timeline::new(animation, loose_keys, context),
            motions: Vec::new(),
        }));
        let clip_of: HashMap<_, usize> = clips
            .iter()
            .map(|it| it.timeline.animation)
            .zip(0..)
            .collect();
        for (node, planned) in context.planned() {
            for binding in scene.bindings(planned.node)? {
                let Some(at) = MOVING.iter().position(|&name| name == binding.parameter) else {
                    continue;
                };
                // A controller outside any animation counts wherever none replaces it.
                let affected = match binding.animation {
                    Some(_) => std::slice::from_mut(&mut clips[clip_of[&binding.animation]]),
                    None => &mut clips,
                };
                for clip in affected {
                    let controller = &mut clip.motion_of(node).controllers[at];
                    if binding.animation.is_some() || controller.is_none() {
                        *controller = Some(binding.controller);
                    }
                }
            }
        }
        Ok(clips)
    }

    /// The nodes must be asked for in their order.
    fn motion_of(&mut self, node: NodeId) -> &mut Motion {
        if self.motions.last().is_none_or(|last| last.node != node) {
            self.motions.push(Motion::new(node));
        }
        let last = self.motions.len() - 1;
        &mut self.motions[last]
    }

    /// Samples the nodes that need it. Returns whether that has changed one of the `rests`.
    fn sample(&mut self, rests: &mut [Rest], context: &mut Context<'_>) -> Result<bool, Error> {
        let (mut waiting, mut signals) = (Vec::new(), Vec::new());
        for motion in &mut self.motions {
            motion.check_keys(&self.timeline, &rests[motion.node.0], context)?;
            if matches!(motion.state, State::NeedsSamples) {
                signals.push(LocalTransform(context.plan.nodes[motion.node.0].node));
                waiting.push(motion);
            }
        }
        let mut have_changed = false;
        for (motion, samples) in waiting
            .into_iter()
            .zip(self.timeline.sample(&signals, context)?)
        {
            let rest = &mut rests[motion.node.0];
            let before = (rest.needs_helper, rest.stored.is_some());
            rest.needs_helper |=
                rest.parts.above.is_some() || samples.iter().any(|it| it.value.above.is_some());
            // Samples are compared with the rest's own parts, so those are what must be written.
            rest.stored
                .take_if(|it| it.signed_parts.is_some() || it.matrix.parity());
            have_changed |= before != (rest.needs_helper, rest.stored.is_some());
            motion.state = State::Sampled(samples);
        }
        Ok(have_changed)
    }

    /// Adds the morph weights, and gives each curve its node.
    pub(crate) fn finish_all(
        bakers: Vec<Self>,
        hierarchy: &Hierarchy,
        objects: &[BakedObject],
        meshes: &[BakedMesh],
        context: &mut Context<'_>,
    ) -> Result<Vec<Clip>, Error> {
        let mut morphing = Vec::new();
        for object in objects {
            if let Content::Mesh(mesh) = object.content
                && let morphs @ [_, ..] = &meshes[mesh.index()].morphs[..]
            {
                morphing.push((object, morphs));
            }
        }
        let mut clips = Vec::new();
        for Self { timeline, motions } in bakers {
            let mut channels = Vec::new();
            for Motion { node, curves, .. } in motions {
                for (part, curve) in curves {
                    let node = if part == Part::InnerRotation {
                        node
                    } else {
                        hierarchy.outermost(node)
                    };
                    channels.push(Channel {
                        node,
                        property: part.property(),
                        curve,
                    });
                }
            }
            for &(object, morphs) in &morphing {
                let (node, property) = (object.node, Property::Weights);
                let curve = weights(object, morphs, &timeline, context)?;
                channels.extend(curve.map(|curve| Channel {
                    node,
                    property,
                    curve,
                }));
            }
            channels.sort_unstable_by_key(|channel| (channel.node, channel.property));
            let source = timeline.animation;
            if source.is_some() || !channels.is_empty() {
                let name = source.map_or_else(String::new, |it| context.scene[it].name.clone());
                clips.push(Clip {
                    source,
                    name,
                    channels,
                });
            }
        }
        Ok(clips)
    }
}

/// The curve of a mesh's morph weights, if this animation drives any.
fn weights(
    object: &BakedObject,
    morphs: &[BakedMorph],
    timeline: &Timeline,
    context: &mut Context<'_>,
) -> Result<Option<Curve>, Error> {
    let (scene, animation) = (context.scene, timeline.animation);
    let parameter = |morph: &BakedMorph| (morph.source.any(), "weight", scene[morph.source].weight);
    let parameters = Vec::from_iter(morphs.iter().map(parameter));
    if (parameters.iter()).all(|it| keyed::controller(scene, it.0, it.1, animation).is_none()) {
        return Ok(None);
    }
    let is_stored = animation.is_some_and(|it| context.plan.stored_animations.contains(&it));
    let own = keyed::of_numbers(scene, &parameters, animation);
    if let Some(curve) = own.filter(|it| keyed::can_hold(it, is_stored, context)) {
        return Ok(Some(curve));
    }
    let samples = timeline.sample(&[MorphWeights(object.source, morphs)], context)?;
    let curve = sampled::of_weights(&samples[0], context);
    curve
        .ok_or_else(|| context.not_finite(&"a morph target's weight"))
        .map(Some)
}
