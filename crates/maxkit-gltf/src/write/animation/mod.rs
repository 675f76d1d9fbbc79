//! Animations. Keys that glTF can hold are written as they are, and anything else is sampled.

mod clip;
mod curve;
mod exact;
mod sampled;

use std::collections::{BTreeMap, HashMap};

use maxkit_io::{Error, Warning};
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{Controller, MorphChannel, Node};

use super::carried::hand_on_label;
use super::export::Export;
use super::files::{Place, check_numbering};
use super::objects::Morphing;
use super::output::{Output, name_of};
use crate::extensions::POINTER;
use crate::schema::{
    self, AnimationSampler, Channel, ChannelTarget, Interpolation, Property, Shape, Whole, raw,
};
pub(super) use clip::Clip;
use curve::Curve;
use curve::Part;

type Curves = BTreeMap<(Whole, Property), Curve>;

pub(super) fn add_all(
    clips: Vec<Clip<'_>>,
    tops: &[Whole],
    morphing: &[Morphing],
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let (mut places, mut times) = (Vec::new(), HashMap::new());
    for mut clip in clips {
        let mut curves = Curves::new();
        for (node, part, curve) in std::mem::take(&mut clip.curves) {
            let target = match part {
                Part::Outer(property) => (tops[node.0], property),
                Part::Turn => (node, Property::Rotation),
            };
            curves.insert(target, curve);
        }
        for Morphing { holder, channels } in morphing {
            curves.extend(
                clip.weights(channels, export, output)?
                    .map(|curve| ((*holder, Property::Weights), curve)),
            );
        }
        let mut writer = Writer {
            animation: clip.old.take().unwrap_or_default(),
            place: clip.place,
            times: &mut times,
        };
        if clip.place.is_none() || writer.animation.name.as_deref().unwrap_or_default() != clip.name
        {
            writer.animation.name = name_of(&clip.name);
        }
        writer.add_channels(curves, export, output)?;
        if !writer.animation.channels.is_empty() {
            output.document.animations.push(raw(&writer.animation)?);
            places.push(clip.place);
        } else if export.is_whole && clip.animation.is_some() {
            output.warn(Warning::note(format_args!(
                "animation {:?} is left out: it moves nothing",
                clip.name
            )));
        }
    }
    check_numbering(export.files, places.into_iter(), |document| {
        document.animations.len()
    });
    warn_of_other_parameters(export, output);
    Ok(())
}

struct Writer<'a> {
    animation: schema::Animation,
    place: Option<Place<'a>>,
    /// The accessor of each list of key times, by its bits.
    times: &'a mut HashMap<Vec<u32>, Whole>,
}

impl Writer<'_> {
    /// The file's channels come first, in their order.
    fn add_channels(
        &mut self,
        mut curves: Curves,
        export: &mut Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let old_channels = std::mem::take(&mut self.animation.channels);
        let old_samplers = std::mem::take(&mut self.animation.samplers);
        let mut shared = HashMap::<Whole, (Curve, Whole)>::new();
        for (at, mut channel) in old_channels.into_iter().enumerate() {
            let Some((place, old)) = self.place.zip(old_samplers.get(channel.sampler.0)) else {
                continue;
            };
            let (file, property) = (place.file, channel.target.node_property().map(|it| it.1));
            if let Some(node) = &mut channel.target.node {
                let Some(new) = export.node_at(file.at(*node)) else {
                    continue;
                };
                *node = new;
            }
            let is_carried = file
                .kept
                .carried_channels
                .get(&place.index.0)
                .is_some_and(|it| it.binary_search(&at).is_ok());
            let sampler = if is_carried {
                self.carry(&channel, old, export, output)?
            } else if let Some(curve) = channel
                .target
                .node
                .zip(property)
                .and_then(|it| curves.remove(&it))
            {
                match shared
                    .get(&channel.sampler)
                    .filter(|(known, _)| *known == curve)
                {
                    Some(&(_, sampler)) => Some(sampler),
                    None => {
                        let sampler = self.add_sampler(&curve, Some(old), output)?;
                        Some(
                            shared
                                .entry(channel.sampler)
                                .insert_entry((curve, sampler))
                                .get()
                                .1,
                        )
                    }
                }
            } else {
                None
            };
            self.animation
                .channels
                .extend(sampler.map(|sampler| Channel { sampler, ..channel }));
        }
        for ((node, property), curve) in curves {
            let target = ChannelTarget {
                node: Some(node),
                path: property.path().into(),
                ..Default::default()
            };
            let sampler = self.add_sampler(&curve, None, output)?;
            self.animation.channels.push(Channel {
                sampler,
                target,
                ..Channel::default()
            });
        }
        Ok(())
    }

    fn carry(
        &mut self,
        channel: &Channel,
        old: &AnimationSampler,
        export: &mut Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Whole>, Error> {
        let Some(Place { file, .. }) = self.place else {
            return Ok(None);
        };
        if channel.target.extensions.contains_key(POINTER) && file.is_renumbered() {
            let loss = "channels that name their targets by pointers are left out, since those have new numbers";
            output.warn(Warning::lost(loss).with_class(POINTER));
            return Ok(None);
        }
        if ![old.input, old.output]
            .iter()
            .all(|index| file.kept.accessors.contains_key(&index.0))
        {
            return Ok(None);
        }
        let mut sampler = old.clone();
        for index in [&mut sampler.input, &mut sampler.output] {
            *index = export.carried.accessor(file.at(*index), None, output)?;
        }
        Ok(Some(Whole::push(&mut self.animation.samplers, sampler)))
    }

    fn add_sampler(
        &mut self,
        curve: &Curve,
        old: Option<&AnimationSampler>,
        output: &mut Output<'_, '_>,
    ) -> Result<Whole, Error> {
        let bits = Vec::from_iter(curve.times.iter().map(|time| time.to_bits()));
        let times = &curve.times;
        let input = match self.times.get(&bits) {
            Some(&known) => known,
            None => {
                let input = output.floats(
                    Shape::Scalar,
                    None,
                    times.len(),
                    times.iter().map(|&time| [time]),
                )?;
                output.set_bounds(input, &times[..1], &times[times.len() - 1..]);
                *self.times.entry(bits).or_insert(input)
            }
        };
        let values = output.floats(
            Shape::Scalar,
            None,
            curve.values.len(),
            curve.values.iter().map(|&it| [it]),
        )?;
        let accessor = &mut output.document.accessors[values.0];
        (accessor.shape, accessor.count) =
            (curve.shape, Whole(curve.values.len() / curve.shape.width()));
        if let Some((place, old)) = self.place.zip(old) {
            hand_on_label(place.file.at(old.input), input, output);
            hand_on_label(place.file.at(old.output), values, output);
        }
        let is_spelled = curve.interpolation != Interpolation::Linear
            || old.is_some_and(|it| it.interpolation.is_some());
        let sampler = AnimationSampler {
            input,
            output: values,
            interpolation: is_spelled.then_some(curve.interpolation),
            ..old.cloned().unwrap_or_default()
        };
        Ok(Whole::push(&mut self.animation.samplers, sampler))
    }
}

/// glTF animates only the places of nodes and the weights of morph targets.
fn warn_of_other_parameters(export: &Export<'_>, output: &mut Output<'_, '_>) {
    let (scene, graph) = (export.scene, export.scene.graph());
    let is_controller = |object: AnyHandle| {
        graph
            .interface::<dyn Controller>(object)
            .is_ok_and(|it| it.is_some())
    };
    for binding in scene.all_bindings() {
        let Ok(data) = graph.get_any(binding.object) else {
            continue;
        };
        let is_place = data.is::<Node>() && clip::MOVING.contains(&binding.parameter);
        let is_still = exact::is_constant(scene, binding.controller);
        if !(is_place || is_still || data.is::<MorphChannel>() || is_controller(binding.object)) {
            let (parameter, class) = (
                binding.parameter,
                graph.class_info(binding.object).map_or("", |it| it.name),
            );
            let loss = format_args!(
                "glTF cannot animate the {parameter} of a {class}, which keeps its present value"
            );
            output.warn(Warning::lost(loss).with_class(class));
        }
    }
}
