//! Animations. None of them plays at first, so the nodes are where the file puts them.

use std::collections::{BTreeSet, HashSet};

use maxkit_anim::Track;
use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Animation, Scene};

use super::deformers::Morphs;
use super::nodes::Nodes;
use super::source::Source;
use super::tracks::Sampler;
use crate::axes;
use crate::faults::{invalid, item};
use crate::kept::Kept;
use crate::schema::{self, AnimationSampler, Property, Shape, Whole, parse};

/// `None` for each that is malformed.
pub(super) struct Animations(Vec<Option<schema::Animation>>);

struct Player<'a, 's> {
    source: &'s Source<'a>,
    nodes: &'s Nodes,
    morphs: &'s Morphs,
    animation: Handle<Animation>,
    driven: BTreeSet<(Whole, Property)>,
}

impl Animations {
    pub(super) fn parse(source: &Source<'_>) -> Result<Self, Error> {
        let all = source.document.animations.iter().enumerate();
        let all = all
            .map(|(index, text)| source.tolerate(format_args!("animation {index}"), parse(text)));
        all.collect::<Result<_, _>>().map(Self)
    }

    /// The nodes whose morph weights some animation drives.
    pub(super) fn morphing_nodes(&self) -> HashSet<Whole> {
        let channels = self
            .0
            .iter()
            .flatten()
            .flat_map(|animation| &animation.channels);
        let targets = channels.filter_map(|channel| channel.target.node_property());
        targets
            .filter(|target| target.1 == Property::Weights)
            .map(|target| target.0)
            .collect()
    }

    pub(super) fn add_all(
        self,
        source: &Source<'_>,
        nodes: &Nodes,
        morphs: &Morphs,
        kept: &mut Kept,
        scene: &mut Scene,
    ) -> Result<Vec<Option<AnyHandle>>, Error> {
        let mut handles = vec![None; self.0.len()];
        for (index, stored) in self.0.into_iter().enumerate() {
            let Some(stored) = stored else { continue };
            let animation = scene.add_animation(stored.name.clone().unwrap_or_default());
            let mut player = Player {
                source,
                nodes,
                morphs,
                animation,
                driven: BTreeSet::new(),
            };
            let carried = kept.carried_channels.entry(index).or_default();
            for (at, channel) in stored.channels.iter().enumerate() {
                let Some(target) = channel.target.node_property() else {
                    carried.push(at);
                    continue;
                };
                let sampler = item(&stored.samplers, "sampler", channel.sampler);
                match sampler.and_then(|sampler| player.drive(target, sampler, scene)) {
                    Err(cause) if cause.kind() == ErrorKind::Invalid => {
                        source.warn(Warning::lost(format_args!(
                            "animation {index} has a channel that cannot be played: {cause}"
                        )));
                        carried.push(at);
                    }
                    outcome => outcome?,
                }
            }
            player.hold_signed_parts(scene)?;
            handles[index] = Some(animation.any());
        }
        Ok(handles)
    }
}

impl Player<'_, '_> {
    fn drive(
        &mut self,
        (index, property): (Whole, Property),
        stored: &AnimationSampler,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        let node = *item(&self.nodes.handles, "node", index)?;
        if self.driven.contains(&(index, property)) {
            return Err(invalid("another channel has the same target"));
        }
        let sampler = |shape, width| Sampler::new(stored, shape, width, self.source);
        match property {
            Property::Translation => {
                let track = sampler(Shape::Vec3, 1)?
                    .track(0, |[x, y, z, _]| axes::to_scene(Point3::new(x, y, z)))?;
                scene.animate_in(self.animation, node, "position", track)?;
            }
            Property::Rotation => {
                let track = sampler(Shape::Vec4, 1)?.track(0, axes::rotation_to_scene)?;
                scene.animate_in(self.animation, node, "rotation", track)?;
            }
            Property::Scale => {
                let track = sampler(Shape::Vec3, 1)?
                    .track(0, |[x, y, z, _]| Point3::from(axes::swap_scale([x, y, z])))?;
                scene.animate_in(self.animation, node, "scale", track)?;
            }
            Property::Weights => {
                let morpher = self
                    .morphs
                    .get(&index)
                    .ok_or_else(|| invalid("its node has no morph targets"))?;
                let channels = scene.morph_channels(*morpher)?;
                self.source
                    .budget
                    .spend(channels.len(), super::nodes::NODE_BYTES / 2)?;
                let sampler = sampler(Shape::Scalar, channels.len())?;
                let tracks = (0..channels.len()).map(|at| sampler.track(at, |[weight, ..]| weight));
                for (channel, track) in channels
                    .into_iter()
                    .zip(tracks.collect::<Result<Vec<_>, _>>()?)
                {
                    scene.animate_in(self.animation, channel, "weight", track)?;
                }
            }
        }
        self.driven.insert((index, property));
        Ok(())
    }

    /// A scene finds the parts that no track gives in the node's matrix, which cannot tell the
    /// signs of a scale, nor a rotation under a scale of zero. So such a node gets both tracks.
    fn hold_signed_parts(&self, scene: &mut Scene) -> Result<(), Error> {
        for &(index, property) in &self.driven {
            let (stored, node) = (
                &self.source.document.nodes[index.0],
                self.nodes.handles[index.0],
            );
            let Some((rotation, scale)) = crate::node_transform::signed_parts(stored) else {
                continue;
            };
            let lacks = |other| !self.driven.contains(&(index, other));
            if property == Property::Rotation && lacks(Property::Scale) {
                scene.animate_in(
                    self.animation,
                    node,
                    "scale",
                    Track::constant(scale).map_err(invalid)?,
                )?;
            } else if property == Property::Scale && lacks(Property::Rotation) {
                scene.animate_in(
                    self.animation,
                    node,
                    "rotation",
                    Track::constant(rotation).map_err(invalid)?,
                )?;
            }
        }
        Ok(())
    }
}
