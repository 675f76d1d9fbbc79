//! Animations. One that came from a glTF file keeps the order and the extras of its channels.

use std::collections::HashMap;

use maxkit_bake::Property;
use maxkit_io::{Error, Warning};

use super::carried::channels;
use super::carried::references::Renumbering;
use super::export::Export;
use super::node_table::SourceAnimations;
use super::output::{Output, name_of};
use super::source::accessors::copy_label;
use super::source::files::{SourceRef, record_list};
use crate::axes;
use crate::list::List;
use crate::schema::{
    self, AnimationSampler, Channel, ChannelTarget, Interpolation, Shape, Uint, raw,
};

pub(super) fn add_all(
    mut sources: SourceAnimations<'_>,
    renumberings: &[Renumbering<'_>],
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let (mut places, mut times) = (Vec::new(), HashMap::new());
    for clip in &export.baked.clips {
        let (place, old) = clip.source.and_then(|it| sources.remove(&it)).unzip();
        let mut writer = Writer {
            animation: old.flatten().unwrap_or_default(),
            place,
            renumbering: (renumberings.iter())
                .find(|it| place.is_some_and(|place| std::ptr::eq(place.file, it.file))),
            times: &mut times,
        };
        if place.is_none() || writer.animation.name.as_deref().unwrap_or_default() != clip.name {
            writer.animation.name = name_of(&clip.name);
        }
        writer.add_channels(&clip.channels, export, output)?;
        if !writer.animation.channels.is_empty() {
            output.document.animations.push(raw(&writer.animation)?);
            places.push(place);
        } else if export.writes_all && clip.source.is_some() {
            output.warn(Warning::note(format_args!(
                "animation {:?} is left out: it moves nothing",
                clip.name
            )));
        }
    }
    record_list(export.files, List::Animations, &mut places.into_iter());
    Ok(())
}

/// A baked channel's keys as a sampler holds them.
#[derive(PartialEq)]
struct Curve {
    interpolation: Interpolation,
    shape: Shape,
    times: Vec<f32>,
    values: Vec<f32>,
}

impl Curve {
    fn of(channel: &maxkit_bake::Channel) -> Self {
        let (curve, mut values) = (&channel.curve, channel.curve.values.clone());
        let shape = match channel.property {
            Property::Position | Property::Scale => Shape::Vec3,
            Property::Rotation => {
                let rotations = values.as_chunks_mut().0.iter_mut();
                rotations.for_each(|it| *it = axes::conjugate(*it));
                Shape::Vec4
            }
            _ => Shape::Scalar,
        };
        Self {
            interpolation: match curve.interpolation {
                maxkit_bake::Interpolation::Step => Interpolation::Step,
                maxkit_bake::Interpolation::CubicSpline => Interpolation::CubicSpline,
                _ => Interpolation::Linear,
            },
            shape,
            times: curve.times.iter().map(|it| it.seconds() as f32).collect(),
            values,
        }
    }
}

struct Writer<'a> {
    animation: schema::Animation,
    place: Option<SourceRef<'a>>,
    renumbering: Option<&'a Renumbering<'a>>,
    /// The accessor of each list of key times, by its bits.
    times: &'a mut HashMap<Vec<u32>, Uint>,
}

impl Writer<'_> {
    /// The file's channels come first, in their order.
    fn add_channels(
        &mut self,
        baked: &[maxkit_bake::Channel],
        export: &mut Export<'_>,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        let old_channels = std::mem::take(&mut self.animation.channels);
        let old_samplers = std::mem::take(&mut self.animation.samplers);
        let mut unwritten = Vec::from_iter(baked.iter().map(Some));
        let mut take = |target: (Uint, Property)| {
            let found = baked.binary_search_by_key(&target, |it| (it.node.into(), it.property));
            unwritten[found.ok()?].take().map(Curve::of)
        };
        let mut shared = HashMap::<Uint, (Curve, Uint)>::new();
        for (at, channel) in old_channels.into_iter().enumerate() {
            let source = self.place.zip(self.renumbering);
            let Some(((place, renumbering), old)) = source.zip(old_samplers.get(channel.sampler.0))
            else {
                continue;
            };
            let carried = place.file.kept.carried_channels.get(place.index);
            let (targets, sampler) = if carried.is_some_and(|it| it.binary_search(&at).is_ok()) {
                let targets = channels::targets(&channel.target, renumbering, export, output);
                if targets.is_empty() {
                    continue;
                }
                let Some(sampler) = channels::sampler(old, place.file, export, output)? else {
                    continue;
                };
                (targets, Uint::push(&mut self.animation.samplers, sampler))
            } else {
                let played = channel.target.node_property().and_then(|(node, property)| {
                    let node = export.node_at(place.file.at(node))?;
                    Some((node, take((node, property))?))
                });
                let Some((node, curve)) = played else {
                    continue;
                };
                let known = shared.get(&channel.sampler);
                let sampler = match known.filter(|(known, _)| *known == curve) {
                    Some(&(_, sampler)) => sampler,
                    None => self.add_sampler(&curve, Some(old), output)?,
                };
                shared.insert(channel.sampler, (curve, sampler));
                (vec![channel.target.at_node(node)], sampler)
            };
            let copy = |target| Channel {
                sampler,
                target,
                ..channel.clone()
            };
            self.animation
                .channels
                .extend(targets.into_iter().map(copy));
        }
        for channel in unwritten.into_iter().flatten() {
            let target = ChannelTarget::new(channel.node.into(), channel.property);
            let sampler = self.add_sampler(&Curve::of(channel), None, output)?;
            self.animation.channels.push(Channel {
                sampler,
                target,
                ..Channel::default()
            });
        }
        Ok(())
    }

    fn add_sampler(
        &mut self,
        curve: &Curve,
        old: Option<&AnimationSampler>,
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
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
            (curve.shape, Uint(curve.values.len() / curve.shape.width()));
        if let Some((place, old)) = self.place.zip(old) {
            copy_label(place.file.at(old.input), input, output);
            copy_label(place.file.at(old.output), values, output);
        }
        let is_spelled = curve.interpolation != Interpolation::Linear
            || old.is_some_and(|it| it.interpolation.is_some());
        let sampler = AnimationSampler {
            input,
            output: values,
            interpolation: is_spelled.then_some(curve.interpolation),
            ..old.cloned().unwrap_or_default()
        };
        Ok(Uint::push(&mut self.animation.samplers, sampler))
    }
}
