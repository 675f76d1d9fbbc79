//! Each clip as a take with one layer.

use std::collections::HashSet;

use maxkit_anim::{Interval, Time};
use maxkit_bake::{Clip, Property};
use maxkit_io::{Error, ErrorKind};

use super::export::{Class, Export, Id, UniqueNames, int};
use super::keys::Keys;
use super::models::{Model, Models};
use super::objects::BlendChannels;
use super::properties::{Properties, Ticks, without_nul};
use crate::binary::Record;

const STACK: Class = Class("AnimationStack", "AnimStack", "");
const LAYER: Class = Class("AnimationLayer", "AnimLayer", "");
const CURVE_NODE: Class = Class("AnimationCurveNode", "AnimCurveNode", "");
const CURVE: Class = Class("AnimationCurve", "AnimCurve", "");

/// What 3ds Max and Maya call a take that has no name.
const UNNAMED: &str = "Take 001";

pub(super) struct Take {
    pub(super) name: String,
    pub(super) range: Interval,
}

/// The keys of one of a curve node's properties.
type Component = (&'static str, Vec<(Time, f32)>);

pub(super) fn add_all(
    models: &Models,
    blend_channels: &BlendChannels,
    export: &mut Export<'_, '_>,
) -> Result<Vec<Take>, Error> {
    // Takes are found by their names.
    let (mut takes, mut names) = (Vec::new(), UniqueNames::default());
    for clip in
        (export.baked.clips.iter()).filter(|it| it.source.is_some() || !it.channels.is_empty())
    {
        let name = names.take(&without_nul(if clip.name.is_empty() {
            UNNAMED
        } else {
            &clip.name
        }));
        let layer = export.add(LAYER, "BaseLayer", Vec::new());
        let range = add_channels(clip, layer, models, blend_channels, export);
        let range = if range.is_empty() {
            Interval::instant(Time::ZERO)
        } else {
            range
        };
        if [range.start(), range.end()]
            .map(Ticks::of)
            .iter()
            .any(|it| [i64::MIN, i64::MAX].contains(&it.0))
        {
            let cause =
                format!("animation {name:?} has keys beyond the six years that FBX can count");
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        let properties = (Properties::default().time("LocalStart", range.start()))
            .time("LocalStop", range.end())
            .time("ReferenceStart", range.start())
            .time("ReferenceStop", range.end())
            .finish();
        let stack = export.add(STACK, &name, vec![properties]);
        export.connect(layer, stack);
        takes.push(Take { name, range });
    }
    Ok(takes)
}

/// Returns the times from the first key to the last.
fn add_channels(
    clip: &Clip,
    layer: Id,
    models: &Models,
    blend_channels: &BlendChannels,
    export: &mut Export<'_, '_>,
) -> Interval {
    let mut range = Interval::NEVER;
    // Instances share their blend channels.
    let mut driven = HashSet::new();
    for channels in clip.channels.chunk_by(|a, b| a.node == b.node) {
        let (node, rate) = (channels[0].node, export.scene.frame_rate());
        let Model { id, facing, .. } = models[node];
        let mut keys_of = |property| {
            let keys = Keys::of(
                channels.iter().find(|it| it.property == property)?,
                facing,
                rate,
            );
            range = range.hull(Interval::new(
                keys.times[0],
                keys.times[keys.times.len() - 1],
            ));
            Some(keys)
        };
        if let Some(weights) = keys_of(Property::Weights) {
            let targets = blend_channels.get(&node).into_iter().flatten().enumerate();
            for (column, &target) in targets.filter(|&(_, &target)| driven.insert(target)) {
                let mut percentages = weights.column(column);
                percentages.iter_mut().for_each(|key| key.1 *= 100.0);
                let components = vec![("d|DeformPercent", percentages)];
                let curve_node = add_curve_node("DeformPercent", components, layer, export);
                export.connect_to_property(curve_node, target, "DeformPercent");
            }
        }
        let parts = [Property::Position, Property::Rotation, Property::Scale].map(keys_of);
        let Some(start) = parts.iter().flatten().next().map(|keys| keys.times[0]) else {
            continue;
        };
        // A node that moves gets all three parts. Readers that are built on ufbx would otherwise
        // give it another node's keys for a part that only a different take has.
        let at_rest = facing.parts(export.baked[node].transform);
        for ((keys, (target, value)), name) in parts.iter().zip(at_rest).zip(["T", "R", "S"]) {
            let column = |axis| {
                keys.as_ref()
                    .map_or(vec![(start, value[axis])], |it| it.column(axis))
            };
            let components = vec![("d|X", column(0)), ("d|Y", column(1)), ("d|Z", column(2))];
            let curve_node = add_curve_node(name, components, layer, export);
            export.connect_to_property(curve_node, id, target);
        }
    }
    range
}

fn add_curve_node(
    name: &str,
    components: Vec<Component>,
    layer: Id,
    export: &mut Export<'_, '_>,
) -> Id {
    let mut defaults = Properties::default();
    for (component, keys) in &components {
        defaults.number(component, keys[0].1);
    }
    let curve_node = export.add(CURVE_NODE, name, vec![defaults.finish()]);
    export.connect(curve_node, layer);
    for (component, keys) in components {
        let curve = export.add(CURVE, "", curve(keys));
        export.connect_to_property(curve, curve_node, component);
    }
    curve_node
}

fn curve(mut keys: Vec<(Time, f32)>) -> Vec<Record> {
    const LINEAR: i32 = 4;
    /// Two tangent weights of a third, in the bits of one number.
    const USUAL_WEIGHTS: f32 = f32::from_bits(218_434_821);
    keys.dedup_by_key(|key| Ticks::of(key.0));
    vec![
        Record::new("Default").double(keys[0].1.into()),
        int("KeyVer", 4009),
        Record::array(
            "KeyTime",
            keys.iter().map(|key| Ticks::of(key.0).0).collect(),
        ),
        Record::array("KeyValueFloat", keys.iter().map(|key| key.1).collect()),
        Record::array("KeyAttrFlags", vec![LINEAR]),
        Record::array("KeyAttrDataFloat", vec![0.0, 0.0, USUAL_WEIGHTS, 0.0]),
        Record::array("KeyAttrRefCount", vec![keys.len() as i32]),
    ]
}
