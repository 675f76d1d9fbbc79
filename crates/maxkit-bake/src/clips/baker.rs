//! Finding what one animation does to the baked nodes.

use std::collections::HashMap;

use maxkit_anim::Time;
use maxkit_io::{Error, Warning};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Animation, Controller, MorphChannel, Node};

use super::clip::{Channel, Clip};
use super::keyed;
use super::sampled::{self, Part};
use crate::context::Context;
use crate::curve::{Curve, Property};
use crate::meshes::{BakedMesh, BakedMorph};
use crate::nodes::Hierarchy;
use crate::objects::{BakedObject, Content};
use crate::plan::NodeId;
use crate::rest::Rest;
use crate::target::Keys;
use crate::transform::{Decomposed, Purpose};

/// The parameters that move a node. The first three are the [`PROPERTIES`].
const MOVING: [&str; 4] = ["position", "rotation", "scale", "transform"];
const PROPERTIES: [Property; 3] = [Property::Position, Property::Rotation, Property::Scale];
const POSITION: Part = Part::Outer(Property::Position);

pub(crate) struct ClipBaker {
    animation: Option<Handle<Animation>>,
    /// In order of node.
    motions: Vec<Motion>,
    frames: Option<Vec<Time>>,
}

/// What the animation does to one node.
struct Motion {
    node: NodeId,
    /// For each of [`MOVING`].
    controllers: [Option<AnyHandle>; 4],
    curves: Vec<(Part, Curve)>,
    needs_samples: bool,
    samples: Vec<Decomposed>,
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
                motion.take_own_keys(clip.animation, &rests[motion.node.0], context);
            }
            clip.sample(context)?;
            for motion in clip.motions.iter().filter(|it| it.needs_samples) {
                let rest = &mut rests[motion.node.0];
                let mut all = motion.samples.iter().chain([&rest.parts]);
                rest.needs_helper |= all.any(|it| it.above.is_some());
                // Samples are compared with the rest's own parts, so those are what must be written.
                rest.stored = rest.stored.filter(|_| !rest.matrix.parity());
            }
        }
        // A helper that one animation needs changes what the keys of all others mean.
        for clip in &mut clips {
            for motion in &mut clip.motions {
                if rests[motion.node.0].needs_helper
                    && motion.curves.iter().any(|it| it.0 != POSITION)
                {
                    motion.curves.clear();
                    motion.needs_samples = true;
                }
            }
            clip.sample(context)?;
            let timing = (
                clip.frames.as_deref().unwrap_or_default(),
                context.target.keys,
            );
            for motion in &mut clip.motions {
                let rest = &mut rests[motion.node.0];
                motion.use_samples(timing, rest);
                rest.is_animated |= !motion.curves.is_empty();
            }
        }
        Ok(clips)
    }

    fn list(context: &Context<'_>) -> Result<Vec<Self>, Error> {
        let scene = context.scene;
        if context.target.keys == Keys::None {
            return Ok(Vec::new());
        }
        let has_loose_keys = !scene.key_range(None).is_empty();
        let animations = scene
            .animations()
            .map(Some)
            .chain(has_loose_keys.then_some(None));
        let mut clips = Vec::from_iter(animations.map(|animation| Self {
            animation,
            motions: Vec::new(),
            frames: None,
        }));
        let clip_of: HashMap<_, usize> = clips.iter().map(|it| it.animation).zip(0..).collect();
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
            self.motions.push(Motion {
                node,
                controllers: [None; 4],
                curves: Vec::new(),
                needs_samples: false,
                samples: Vec::new(),
            });
        }
        let last = self.motions.len() - 1;
        &mut self.motions[last]
    }

    fn frames(&mut self, nodes: usize, context: &mut Context<'_>) -> &[Time] {
        self.frames.get_or_insert_with(|| {
            let keys = context.scene.key_range(self.animation);
            // Keys that repeat go on through the time that the author works in.
            let worked_in = context
                .scene
                .time_range()
                .filter(|_| self.animation.is_none());
            sampled::frames(worked_in.map_or(keys, |it| it.hull(keys)), nodes, context)
        })
    }

    /// Samples the nodes that need it, and have no samples yet.
    fn sample(&mut self, context: &mut Context<'_>) -> Result<(), Error> {
        let is_waiting =
            |&at: &usize| self.motions[at].needs_samples && self.motions[at].samples.is_empty();
        let waiting = Vec::from_iter((0..self.motions.len()).filter(is_waiting));
        if waiting.is_empty() {
            return Ok(());
        }
        for time in self.frames(waiting.len(), context).to_vec() {
            let moment = context.scene.at(time).playing(self.animation);
            for &at in &waiting {
                let motion = &mut self.motions[at];
                let node = context.plan.nodes[motion.node.0].node;
                let parts =
                    Decomposed::new(moment.local_transform(node)?, context.space, Purpose::Frame);
                let fault = || context.not_finite_in(node, "its animation");
                motion.samples.push(parts.ok_or_else(fault)?);
            }
        }
        Ok(())
    }

    /// Adds the morph weights, and gives each curve its node.
    pub(crate) fn finish_all(
        bakers: Vec<Self>,
        hierarchy: &Hierarchy,
        objects: &[BakedObject],
        meshes: &[BakedMesh],
        context: &mut Context<'_>,
    ) -> Result<Vec<Clip>, Error> {
        let morphing = Vec::from_iter(
            objects
                .iter()
                .filter_map(|object| match object.content {
                    Content::Mesh(mesh) => Some((object.node, &meshes[mesh.index()].morphs)),
                    _ => None,
                })
                .filter(|(_, morphs)| !morphs.is_empty()),
        );
        let mut clips = Vec::new();
        for mut baker in bakers {
            let mut channels = Vec::new();
            for Motion { node, curves, .. } in std::mem::take(&mut baker.motions) {
                for (part, curve) in curves {
                    let (node, property) = match part {
                        Part::Outer(property) => (hierarchy.outermost(node), property),
                        Part::InnerRotation => (node, Property::Rotation),
                    };
                    channels.push(Channel {
                        node,
                        property,
                        curve,
                    });
                }
            }
            for &(node, morphs) in &morphing {
                let (property, curve) = (Property::Weights, baker.weights(morphs, context)?);
                channels.extend(curve.map(|curve| Channel {
                    node,
                    property,
                    curve,
                }));
            }
            channels.sort_unstable_by_key(|channel| (channel.node, channel.property));
            let source = baker.animation;
            let name = source.map_or_else(String::new, |it| context.scene[it].name.clone());
            clips.push(Clip {
                source,
                name,
                channels,
            });
        }
        if context.target.keys != Keys::None {
            report_other_parameters(context);
        }
        Ok(clips)
    }

    /// The curve of a mesh's morph weights, if this animation drives any.
    fn weights(
        &mut self,
        morphs: &[BakedMorph],
        context: &mut Context<'_>,
    ) -> Result<Option<Curve>, Error> {
        let (scene, animation, keys) = (context.scene, self.animation, context.target.keys);
        let parameter =
            |morph: &BakedMorph| (morph.source.any(), "weight", scene[morph.source].weight);
        let parameters = Vec::from_iter(morphs.iter().map(parameter));
        if (parameters.iter()).all(|it| keyed::controller(scene, it.0, it.1, animation).is_none()) {
            return Ok(None);
        }
        let is_stored = animation.is_some_and(|it| context.plan.stored_animations.contains(&it));
        let own = keyed::of_numbers(scene, &parameters, animation);
        if let Some(curve) = own.filter(|it| can_hold(it, is_stored, context)) {
            return Ok(Some(curve));
        }
        let times = self.frames(morphs.len(), context);
        let mut columns = vec![Vec::new(); morphs.len()];
        for &time in times {
            let moment = scene.at(time).playing(animation);
            for (column, morph) in columns.iter_mut().zip(morphs) {
                column.push(moment.get(morph.source)?.weight);
            }
        }
        let fault = || context.not_finite(&"a morph target's weight");
        sampled::of_weights((times, keys), &columns)
            .ok_or_else(fault)
            .map(Some)
    }
}

impl Motion {
    /// Takes the controllers' keys where they say all, and otherwise asks for samples.
    fn take_own_keys(
        &mut self,
        animation: Option<Handle<Animation>>,
        rest: &Rest,
        context: &Context<'_>,
    ) {
        let [_, rotation, scale, whole] = self.controllers;
        self.needs_samples = whole.is_some();
        // A player takes the part that no curve gives from the node at rest, which must mean the same.
        let has_both = rotation.is_some() && scale.is_some();
        let parts_agree = rest.has_stored_parts()
            || (rest.parts.above.is_none() && (has_both || !rest.matrix.parity()));
        let stored = &context.plan.nodes[self.node.0].stored_channels;
        for (property, controller) in PROPERTIES.into_iter().zip(self.controllers) {
            let Some(controller) = controller.filter(|_| whole.is_none()) else {
                continue;
            };
            let is_stored = animation.is_some_and(|it| stored.contains(&(it, property)));
            let curve = keyed::of_property(controller, property, animation, context)
                .filter(|it| can_hold(it, is_stored, context))
                .filter(|_| property == Property::Position || parts_agree);
            match curve {
                Some(curve) if !is_stored && is_idle(&curve, property, rest, context) => {}
                Some(curve) => self.curves.push((Part::Outer(property), curve)),
                None => self.needs_samples = true,
            }
        }
    }

    fn use_samples(&mut self, timing: (&[Time], Keys), rest: &Rest) {
        let mut samples = std::mem::take(&mut self.samples);
        if samples.is_empty() {
            return;
        }
        // A mirror is on other axes in samples than in keys.
        let is_mirrored =
            |it: &Decomposed| it.own.scale.to_array().iter().any(|&scale| scale <= 0.0);
        if samples.iter().any(is_mirrored) {
            self.curves.retain(|(part, _)| *part == POSITION);
        }
        if rest.needs_helper {
            samples.iter_mut().for_each(|it| *it = it.with_helper());
        }
        let mut sampled = sampled::of_transforms(timing, &samples, &rest.baked_parts());
        sampled.retain(|(part, _)| self.curves.iter().all(|(other, _)| other != part));
        self.curves.extend(sampled);
    }
}

/// Whether the target can hold a controller's own keys.
fn can_hold(curve: &Curve, is_stored: bool, context: &Context<'_>) -> bool {
    let is_too_early = context.target.starts_at_zero && curve.times[0] < Time::ZERO;
    context.target.keys == Keys::Curves && (is_stored || !is_too_early)
}

/// Whether a curve only holds the value that the node has at rest.
fn is_idle(curve: &Curve, property: Property, rest: &Rest, context: &Context<'_>) -> bool {
    let (own, space) = (rest.parts.outer(), context.space);
    match (property, rest.stored.and_then(|it| it.signed_parts)) {
        (Property::Rotation, Some((rotation, _))) => curve.stays_at(&space.rotation(rotation), 0.0),
        (Property::Scale, Some((_, scale))) => curve.stays_at(&space.factors(scale), 0.0),
        (Property::Rotation, None) => curve.stays_at(&own.rotation.to_array(), f32::EPSILON),
        (Property::Scale, None) => curve.stays_at(&own.scale.to_array(), f32::EPSILON),
        _ => curve.stays_at(&own.position.to_array(), 0.0),
    }
}

/// A clip animates only the places of nodes and the weights of morph targets.
fn report_other_parameters(context: &mut Context<'_>) {
    let (scene, graph) = (context.scene, context.scene.graph());
    let is_controller = |object: AnyHandle| {
        (graph.interface::<dyn Controller>(object)).is_ok_and(|it| it.is_some())
    };
    for binding in scene.all_bindings() {
        let Ok(data) = graph.get_any(binding.object) else {
            continue;
        };
        let is_place = data.is::<Node>() && MOVING.contains(&binding.parameter);
        let is_still = keyed::is_constant(scene, binding.controller);
        if !(is_place || is_still || data.is::<MorphChannel>() || is_controller(binding.object)) {
            let (target, parameter) = (context.target.name, binding.parameter);
            let class = graph.class_info(binding.object).map_or("", |it| it.name);
            let loss = format_args!(
                "{target} cannot animate the {parameter} of a {class}, which keeps its present value"
            );
            context.report(Warning::lost(loss).with_class(class));
        }
    }
}
