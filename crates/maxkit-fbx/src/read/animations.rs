//! Takes, as named animations. None plays at first, so the nodes are where the file puts them.

use std::collections::{HashMap, HashSet};

use maxkit_anim::{FrameRate, KeyValue, Time, Track};
use maxkit_io::{Error, Warning, WarningKind};
use maxkit_math::{Point3, Quat};
use maxkit_refgraph::Handle;
use maxkit_scene::{Animation, Node};

use super::deformers::{Morph, full_weight};
use super::import::{Import, in_node, invalid};
use super::load::failure;
use super::nodes::{NODE_BYTES, Nodes};
use super::placement::Placement;
use super::stray_keys;

/// The most samples between two keys. ufbx's own default would skip frames after a second.
const MOST_SAMPLES: usize = 1024;

const WEIGHT: &str = "DeformPercent";

/// A property of an element, by the element's id.
type Property<'a> = (u32, &'a str);

pub(super) fn add_all(
    nodes: &Nodes,
    morphs: &[Morph<'_>],
    import: &mut Import<'_, '_>,
) -> Result<(), Error> {
    let file = import.file;
    // Most programs write an empty take for a scene that stands still.
    if file
        .anim_curves
        .iter()
        .all(|curve| curve.keyframes.is_empty())
        && file.anim_stacks.len() < 2
    {
        return Ok(());
    }
    let mut morphs_of: HashMap<Property<'_>, Vec<&Morph<'_>>> = HashMap::new();
    for morph in morphs {
        for property in weight_properties(morph.stored) {
            morphs_of.entry(property).or_default().push(morph);
        }
    }
    for stack in &file.anim_stacks {
        let baked = bake(&stack.anim, import)?;
        let corrected = stray_keys::corrected(stack, import)?;
        let corrected = corrected.map(|anim| bake(&anim, import)).transpose()?;
        let animation = import.scene.add_animation(&*stack.element.name);
        for keys in &corrected.as_ref().unwrap_or(&baked).nodes {
            let stored = &file.nodes[keys.typed_id as usize];
            if let Some(node) = nodes.get(stored) {
                move_node(keys, stored, node, animation, import).map_err(in_node(stored))?;
            }
        }
        for element in &baked.elements {
            for property in &element.props {
                match morphs_of.get(&(element.element_id, &*property.name)) {
                    Some(morphs) => (morphs.iter())
                        .try_for_each(|morph| blend(property, morph, animation, import))?,
                    None if property.constant_value => {}
                    None => {
                        let loss = format_args!("loses the animation of its {:?}", property.name);
                        warn(&file.elements[element.element_id as usize], loss, import);
                    }
                }
            }
        }
        warn_of_repeats(stack, import);
    }
    Ok(())
}

/// Before version 7000, a property of the mesh drives its channel's weight.
fn weight_properties(channel: &ufbx::BlendChannel) -> impl Iterator<Item = Property<'_>> {
    let connections = channel.element.connections_dst.iter();
    let drivers = connections.filter(|it| it.dst_prop == WEIGHT && !it.src_prop.is_empty());
    let drivers = drivers.map(|connection| (connection.src.element_id, &*connection.src_prop));
    drivers.chain([(channel.element.element_id, WEIGHT)])
}

/// Blends the take's layers, and samples its curves at each frame.
fn bake(take: &ufbx::Anim, import: &mut Import<'_, '_>) -> Result<ufbx::BakedAnimRoot, Error> {
    let rate = FrameRate::new(import.file.settings.frames_per_second).unwrap_or_default();
    let options = ufbx::BakeOpts {
        temp_allocator: import.budget.allocator(),
        result_allocator: import.budget.allocator(),
        resample_rate: rate.per_second().clamp(1.0, 1000.0),
        max_keyframe_segments: MOST_SAMPLES,
        key_reduction_enabled: true,
        ..Default::default()
    };
    let baked = ufbx::bake_anim(import.file, take, options);
    let baked = baked.map_err(|cause| failure(&cause, &import.budget))?;
    import.budget.spend(baked.metadata.result_memory_used, 1)?;
    import.budget.spend(baked.nodes.len() + 1, NODE_BYTES)?;
    Ok(baked)
}

fn move_node(
    keys: &ufbx::BakedNode,
    stored: &ufbx::Node,
    node: Handle<Node>,
    animation: Handle<Animation>,
    import: &mut Import<'_, '_>,
) -> Result<(), Error> {
    let (placement, rest) = (Placement::of(stored, import.file), &stored.local_transform);
    let points = |keys: &[ufbx::BakedVec3], convert: fn(&Placement, ufbx::Vec3) -> Point3| {
        track(
            keys.iter()
                .map(|key| (key.time, convert(&placement, key.value)))
                .collect(),
        )
    };
    let position = points(&keys.translation_keys, Placement::position)?;
    let scale = points(&keys.scale_keys, Placement::scale)?;
    let turns = keys.rotation_keys.iter();
    let rotation = track(
        turns
            .map(|key| (key.time, placement.rotation(key.value)))
            .collect(),
    )?;

    let moves = differs(&position, |it| it == placement.position(rest.translation));
    let is_rest_rotation = |it: Quat| [it, -it].contains(&placement.rotation(rest.rotation));
    let turns = differs(&rotation, is_rest_rotation);
    let rest_scale = placement.scale(rest.scale);
    let stretches = differs(&scale, |it| it == rest_scale);
    // A scene finds a part without keys in the node's matrix, which cannot tell the signs of a
    // scale, nor a rotation under a scale of zero.
    let needs_both = (turns || stretches) && rest_scale.to_array().iter().any(|&it| it <= 0.0);
    let scene = &mut *import.scene;
    if moves {
        scene.animate_in(animation, node, "position", position)?;
    }
    if turns || needs_both {
        scene.animate_in(animation, node, "rotation", rotation)?;
    }
    if stretches || needs_both {
        scene.animate_in(animation, node, "scale", scale)?;
    }
    Ok(())
}

fn differs<T: KeyValue>(track: &Track<T>, is_at_rest: impl Fn(T) -> bool) -> bool {
    !(0..track.key_count()).all(|index| track.key(index).is_some_and(|key| is_at_rest(key.value)))
}

fn blend(
    percentages: &ufbx::BakedProp,
    morph: &Morph<'_>,
    animation: Handle<Animation>,
    import: &mut Import<'_, '_>,
) -> Result<(), Error> {
    let (keys, full) = (&percentages.keys, 100.0 * full_weight(morph.stored));
    (import.budget).spend(NODE_BYTES + keys.len() * size_of::<(Time, f32)>(), 1)?;
    let weights = track(
        keys.iter()
            .map(|key| (key.time, (key.value.x / full) as f32))
            .collect(),
    )?;
    (import.scene).animate_in(animation, morph.handle, "weight", weights)?;
    Ok(())
}

/// The times are in seconds.
fn track<T: KeyValue>(mut keys: Vec<(f64, T)>) -> Result<Track<T>, Error> {
    keys.dedup_by(|later, earlier| later.0 <= earlier.0);
    let keys = keys
        .into_iter()
        .map(|(time, value)| (Time::from_seconds(time), value));
    Track::linear(keys).map_err(|cause| invalid(format_args!("an animation is damaged: {cause}")))
}

/// ufbx samples only from the first key to the last.
fn warn_of_repeats(stack: &ufbx::AnimStack, import: &mut Import<'_, '_>) {
    let goes_on = |curve: &ufbx::Ref<ufbx::AnimCurve>| {
        let modes = [curve.pre_extrapolation.mode, curve.post_extrapolation.mode];
        curve.min_value != curve.max_value && modes != [ufbx::ExtrapolationMode::Constant; 2]
    };
    let mut warned = HashSet::new();
    for property in stack.layers.iter().flat_map(|layer| &layer.anim_props) {
        if property.anim_value.curves.iter().flatten().any(goes_on)
            && warned.insert(property.element.element_id)
        {
            let loss = "stands still outside its keys, where the file repeats or extends them";
            warn(&property.element, format_args!("{loss}"), import);
        }
    }
}

/// Names the node that the element is or belongs to, and otherwise the element.
fn warn(element: &ufbx::Element, predicate: std::fmt::Arguments<'_>, import: &mut Import<'_, '_>) {
    match ufbx::as_node(element).or(element.instances.first().map(|node| &**node)) {
        Some(node) => import.warn(WarningKind::Lost, node, predicate),
        // The weight of a layer is part of what was sampled.
        None if element.type_ == ufbx::ElementType::AnimLayer => {}
        None => (import.context).warn(Warning::lost(format_args!(
            "{:?} {predicate}",
            element.name
        ))),
    }
}
