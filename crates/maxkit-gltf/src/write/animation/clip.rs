//! What one animation does to the nodes that are written.

use std::collections::{BTreeMap, HashMap, HashSet};

use maxkit_anim::Time;
use maxkit_io::Error;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Animation, MorphChannel};

use super::curve::{Curve, Part};
use super::{exact, sampled};
use crate::faults::not_finite;
use crate::node_transform::signed_parts;
use crate::schema::{self, Property, Whole, parse};
use crate::write::export::Export;
use crate::write::files::Place;
use crate::write::nodes::Rest;
use crate::write::output::Output;
use crate::write::transform::{self, Split, Style};

/// The parameters that move a node. The first three are glTF's properties.
pub(super) const MOVING: [&str; 4] = ["position", "rotation", "scale", "transform"];
const PROPERTIES: [Property; 3] = [Property::Translation, Property::Rotation, Property::Scale];

/// For each of [`MOVING`].
type Controllers = [Option<AnyHandle>; 4];

pub(in crate::write) struct Clip<'a> {
    /// `None` for the controllers that belong to no animation.
    pub(super) animation: Option<Handle<Animation>>,
    pub(super) name: String,
    pub(super) place: Option<Place<'a>>,
    pub(super) old: Option<schema::Animation>,
    pub(super) curves: Vec<(Whole, Part, Curve)>,
    /// By the node's place in the roster.
    driven: BTreeMap<Whole, Controllers>,
    frames: Option<Vec<Time>>,
    samples: BTreeMap<Whole, Vec<Split>>,
}

impl<'a> Clip<'a> {
    /// Also tells `rests` which nodes move, and which need a helper for their shear.
    pub(in crate::write) fn find_all(
        rests: &mut [Rest],
        export: &Export<'a>,
        output: &mut Output<'_, '_>,
    ) -> Result<Vec<Self>, Error> {
        let mut clips = Self::list(export)?;
        for clip in &mut clips {
            clip.find_curves(rests, export, output)?;
        }
        // A helper that one animation needs changes what the keys of all others mean.
        for clip in &mut clips {
            let nodes = clip
                .curves
                .iter()
                .filter(|it| it.1 != Part::Outer(Property::Translation))
                .map(|it| it.0);
            let unfit: HashSet<Whole> = nodes.filter(|node| rests[node.0].needs_helper).collect();
            clip.curves.retain(|it| !unfit.contains(&it.0));
            clip.sample(
                unfit
                    .into_iter()
                    .filter(|node| !clip.samples.contains_key(node))
                    .collect(),
                export,
                output,
            )?;
            clip.use_samples(rests);
            clip.curves
                .iter()
                .for_each(|curve| rests[curve.0.0].is_animated = true);
        }
        Ok(clips)
    }

    fn list(export: &Export<'a>) -> Result<Vec<Self>, Error> {
        let (scene, files) = (export.scene, export.files);
        let kept = files
            .iter()
            .flat_map(|file| file.animations.iter().zip(file.places(usize::MAX)));
        let places: HashMap<AnyHandle, Place<'a>> =
            kept.filter_map(|(&it, place)| Some((it?, place))).collect();
        let mut driven = HashMap::<Option<Handle<Animation>>, BTreeMap<Whole, Controllers>>::new();
        for (index, entry) in (0..).map(Whole).zip(&export.roster.entries) {
            for binding in scene.bindings(entry.node)? {
                if let Some(at) = MOVING.iter().position(|&name| name == binding.parameter) {
                    driven
                        .entry(binding.animation)
                        .or_default()
                        .entry(index)
                        .or_default()[at] = Some(binding.controller);
                }
            }
        }
        let always = driven.get(&None).cloned().unwrap_or_default();
        let clip = |animation: Option<Handle<Animation>>| {
            let place = animation.and_then(|it| places.get(&it.any()).copied());
            let mut driven = driven.remove(&animation).unwrap_or_default();
            for (&node, controllers) in &always {
                let own = driven.entry(node).or_default();
                *own = std::array::from_fn(|at| own[at].or(controllers[at]));
            }
            Self {
                name: animation
                    .map(|it| scene[it].name.clone())
                    .unwrap_or_default(),
                old: place
                    .and_then(|place| parse(place.get(|document| &document.animations)?).ok()),
                curves: Vec::new(),
                frames: None,
                samples: BTreeMap::new(),
                animation,
                place,
                driven,
            }
        };
        let has_loose_keys = !scene.key_range(None).is_empty();
        Ok(scene
            .animations()
            .map(Some)
            .chain(has_loose_keys.then_some(None))
            .map(clip)
            .collect())
    }

    fn find_curves(
        &mut self,
        rests: &mut [Rest],
        export: &Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let old_channels = self.old.iter().flat_map(|old| &old.channels);
        let old_targets: HashSet<_> = old_channels
            .filter_map(|it| it.target.node_property())
            .collect();
        let mut inexact = Vec::new();
        for (&node, controllers) in &self.driven {
            let (rest, entry) = (&rests[node.0], &export.roster.entries[node.0]);
            let has_both = controllers[1].is_some() && controllers[2].is_some();
            let has_file_parts =
                rest.is_as_in_file && entry.old().is_some_and(|old| old.matrix.is_none());
            // glTF takes the part that no curve gives from the node's JSON, which must mean the same.
            let parts_agree =
                rest.split.above.is_none() && (has_both || has_file_parts || !rest.matrix.parity());
            let mut is_exact = controllers[3].is_none();
            for (property, controller) in PROPERTIES
                .into_iter()
                .zip(*controllers)
                .filter(|_| controllers[3].is_none())
            {
                let Some(controller) = controller else {
                    continue;
                };
                let was_there = entry
                    .place
                    .is_some_and(|place| old_targets.contains(&(place.index, property)));
                let curve = exact::of_property(
                    export.scene,
                    controller,
                    property,
                    self.animation,
                    export.metres_per_unit,
                );
                let curve = curve.filter(|it| was_there || !it.starts_before_zero());
                match curve
                    .filter(|_| property == Property::Translation || parts_agree || has_file_parts)
                {
                    Some(curve) if !was_there && is_idle(&curve, property, rest, entry.old()) => {}
                    Some(curve) => self.curves.push((node, Part::Outer(property), curve)),
                    None => is_exact = false,
                }
            }
            inexact.extend((!is_exact).then_some(node));
        }
        self.sample(inexact, export, output)?;
        for (node, samples) in &self.samples {
            let rest = &mut rests[node.0];
            rest.needs_helper |=
                rest.split.above.is_some() || samples.iter().any(|it| it.above.is_some());
            // Samples are compared with the rest's own parts, so those are what must be written.
            rest.is_as_in_file &= !rest.matrix.parity();
        }
        Ok(())
    }

    fn frames(
        &mut self,
        nodes: usize,
        export: &Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> &[Time] {
        let scene = export.scene;
        self.frames.get_or_insert_with(|| {
            let keys = scene.key_range(self.animation);
            // Keys that repeat go on through the time that the author works in.
            let range = scene
                .time_range()
                .filter(|_| self.animation.is_none())
                .map_or(keys, |it| it.hull(keys));
            sampled::frames(range, nodes, scene, output)
        })
    }

    fn sample(
        &mut self,
        nodes: Vec<Whole>,
        export: &Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        if nodes.is_empty() {
            return Ok(());
        }
        for time in self.frames(nodes.len(), export, output).to_vec() {
            let moment = export.scene.at(time).playing(self.animation);
            for &index in &nodes {
                let node = export.roster.entries[index.0].node;
                let split = transform::split(
                    moment.local_transform(node)?,
                    export.metres_per_unit,
                    Style::Frame,
                );
                let fault = || {
                    not_finite(format_args!(
                        "node {:?}: its animation",
                        export.scene[node].name
                    ))
                };
                self.samples
                    .entry(index)
                    .or_default()
                    .push(split.ok_or_else(fault)?);
            }
        }
        Ok(())
    }

    fn use_samples(&mut self, rests: &[Rest]) {
        let times = self.frames.as_deref().unwrap_or_default();
        let mut exact: BTreeMap<_, _> = BTreeMap::new();
        for (node, part, curve) in std::mem::take(&mut self.curves) {
            exact
                .entry(node)
                .or_insert_with(Vec::new)
                .push((part, curve));
        }
        for (node, mut samples) in std::mem::take(&mut self.samples) {
            let (rest, curves) = (&rests[node.0], exact.entry(node).or_default());
            // A mirror is on other axes in samples than in keys.
            if samples
                .iter()
                .any(|it| it.own.scale.iter().any(|&scale| scale <= 0.0))
            {
                curves.retain(|(part, _)| *part == Part::Outer(Property::Translation));
            }
            let mut rest_split = Split { ..rest.split };
            if rest.needs_helper {
                samples
                    .iter_mut()
                    .chain([&mut rest_split])
                    .for_each(|split| *split = split.in_two());
            }
            let mut sampled = sampled::of_transforms(times, &samples, &rest_split);
            sampled.retain(|(part, _)| curves.iter().all(|(other, _)| other != part));
            curves.extend(sampled);
        }
        let all = exact
            .into_iter()
            .flat_map(|(node, curves)| curves.into_iter().map(move |it| (node, it.0, it.1)));
        self.curves = all.collect();
    }

    /// The curve of a node's morph weights, if this animation drives any.
    pub(super) fn weights(
        &mut self,
        channels: &[Handle<MorphChannel>],
        export: &Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Curve>, Error> {
        let (scene, animation) = (export.scene, self.animation);
        if channels
            .iter()
            .all(|it| exact::controller(scene, it.any(), "weight", animation).is_none())
        {
            return Ok(None);
        }
        let parameters = channels
            .iter()
            .map(|&channel| (channel.any(), "weight", scene[channel].weight));
        let exact = exact::of_numbers(scene, parameters, animation);
        if let Some(curve) = exact.filter(|it| self.old.is_some() || !it.starts_before_zero()) {
            return Ok(Some(curve));
        }
        let times = self.frames(channels.len(), export, output);
        let mut columns = vec![Vec::new(); channels.len()];
        for &time in times {
            let moment = scene.at(time).playing(animation);
            for (column, &channel) in columns.iter_mut().zip(channels) {
                column.push(moment.get(channel)?.weight);
            }
        }
        sampled::of_weights(times, &columns).map(Some)
    }
}

/// Whether a curve only holds the value that the node has at rest.
fn is_idle(curve: &Curve, property: Property, rest: &Rest, old: Option<&schema::Node>) -> bool {
    let (own, signed) = (
        rest.split.above.unwrap_or(rest.split.own),
        old.filter(|_| rest.is_as_in_file).and_then(signed_parts),
    );
    match (property, signed) {
        (Property::Rotation, Some((rotation, _))) => {
            curve.stays_at(&crate::axes::rotation_to_file(rotation), 0.0)
        }
        (Property::Scale, Some((_, scale))) => {
            curve.stays_at(&crate::axes::swap_scale(scale.to_array()), 0.0)
        }
        (Property::Rotation, None) => curve.stays_at(&own.rotation(), f32::EPSILON),
        (Property::Scale, None) => curve.stays_at(&own.scale, f32::EPSILON),
        _ => curve.stays_at(&own.translation, 0.0),
    }
}
