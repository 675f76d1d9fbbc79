//! Animations. None of them plays at first, so the nodes are where the file puts them.

use std::collections::HashSet;

use maxkit_anim::Track;
use maxkit_bake::Property;
use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Animation, Scene};

use super::deformers::Morphs;
use super::nodes::Nodes;
use super::source::Source;
use super::tracks::Sampler;
use crate::axes;
use crate::error::{invalid, item};
use crate::order::sorted_unique;
use crate::remainder::SourceData;
use crate::schema::{self, AnimationSampler, ChannelTarget, Shape, Uint, parse};

/// `None` for each that is malformed.
pub(super) struct Animations(Vec<Option<schema::Animation>>);

struct Player<'a, 's> {
    source: &'s Source<'a>,
    nodes: &'s Nodes,
    morphs: &'s Morphs,
    animation: Handle<Animation>,
    driven: HashSet<Target>,
}

/// What a channel drives in the scene.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Target {
    node: Uint,
    property: Property,
    /// The one morph target whose weight it is, if it is not all of them.
    morph: Option<usize>,
}

fn played(target: &ChannelTarget) -> Option<Target> {
    let whole = target
        .node_property()
        .map(|(node, property)| (node, property, None));
    let single = || {
        target
            .single_weight()
            .map(|(node, morph)| (node, Property::Weights, Some(morph)))
    };
    let (node, property, morph) = whole.or_else(single)?;
    Some(Target {
        node,
        property,
        morph,
    })
}

impl Animations {
    pub(super) fn parse(source: &Source<'_>) -> Result<Self, Error> {
        let all = source.document.animations.iter().enumerate();
        let all = all
            .map(|(index, text)| source.tolerate(format_args!("animation {index}"), parse(text)));
        all.collect::<Result<_, _>>().map(Self)
    }

    /// The nodes whose morph weights some animation drives.
    pub(super) fn morphing_nodes(&self) -> HashSet<Uint> {
        let channels = self
            .0
            .iter()
            .flatten()
            .flat_map(|animation| &animation.channels);
        let targets = channels.filter_map(|channel| played(&channel.target));
        targets
            .filter(|target| target.property == Property::Weights)
            .map(|target| target.node)
            .collect()
    }

    pub(super) fn add_all(
        self,
        source: &Source<'_>,
        nodes: &Nodes,
        morphs: &Morphs,
        kept: &mut SourceData,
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
                driven: HashSet::new(),
            };
            let mut carried = Vec::new();
            for (at, channel) in stored.channels.iter().enumerate() {
                let Some(target) = played(&channel.target) else {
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
            kept.carried_channels.insert(index, carried);
            player.hold_signed_parts(scene)?;
            handles[index] = Some(animation.any());
        }
        Ok(handles)
    }
}

impl Player<'_, '_> {
    fn drive(
        &mut self,
        target: Target,
        stored: &AnimationSampler,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        let (index, property) = (target.node, target.property);
        let node = *item(&self.nodes.handles, "node", index)?;
        if self.driven.contains(&target) {
            return Err(invalid("another channel has the same target"));
        }
        let sampler = |shape, width| Sampler::new(stored, shape, width, self.source);
        match property {
            Property::Position => {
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
            _ => {
                let morpher = self
                    .morphs
                    .get(&index)
                    .ok_or_else(|| invalid("its node has no morph targets"))?;
                let mut channels = scene.morph_channels(*morpher)?;
                if let Some(morph) = target.morph {
                    channels = vec![*item(&channels, "morph target", Uint(morph))?];
                }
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
        self.driven.insert(target);
        Ok(())
    }

    /// A scene finds the parts that no track gives in the node's matrix, which cannot tell the
    /// signs of a scale, nor a rotation under a scale of zero. So such a node gets both tracks.
    fn hold_signed_parts(&self, scene: &mut Scene) -> Result<(), Error> {
        for index in sorted_unique(self.driven.iter().map(|it| it.node).collect()) {
            let (stored, node) = (
                &self.source.document.nodes[index.0],
                self.nodes.handles[index.0],
            );
            let Some((rotation, scale)) = crate::node_transform::signed_parts(stored) else {
                continue;
            };
            let lacks = |property| {
                !self.driven.contains(&Target {
                    node: index,
                    property,
                    morph: None,
                })
            };
            if !lacks(Property::Rotation) && lacks(Property::Scale) {
                scene.animate_in(
                    self.animation,
                    node,
                    "scale",
                    Track::constant(scale).map_err(invalid)?,
                )?;
            } else if !lacks(Property::Scale) && lacks(Property::Rotation) {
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
