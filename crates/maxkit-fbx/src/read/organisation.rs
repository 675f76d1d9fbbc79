//! Layers, selection sets, groups, helpers, user text and custom attributes.

use std::collections::HashMap;

use maxkit_io::{Error, Warning};
use maxkit_math::Point3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::organisation::{Attribute, AttributeValue, Dummy, Group, Layer, PointHelper};
use maxkit_scene::{Node, Scene};
use ufbx::{PropFlags, PropType};

use super::import::Import;
use super::values::{color, finite, flag, point};
use crate::conventions::{GROUP_PROPERTY, USER_TEXT_PROPERTY};

/// What 3ds Max and Maya mark as the user's, but write for themselves.
const BOOKKEEPING: [&str; 4] = [
    USER_TEXT_PROPERTY,
    "MaxHandle",
    "currentUVSet",
    "lockInfluenceWeights",
];

pub(super) fn describe_node(stored: &ufbx::Element, node: &mut Node) {
    node.frozen = flag(stored, "Freeze") == Some(true);
    node.group = flag(stored, GROUP_PROPERTY)
        .map(|is_open| if is_open { Group::Open } else { Group::Closed });
    let text = stored.props.find_prop(USER_TEXT_PROPERTY);
    node.user_text = text.map_or_else(String::new, |text| text.value_str.to_string());
    node.attributes = attributes(stored);
}

pub(super) fn attributes(stored: &ufbx::Element) -> Vec<Attribute> {
    let properties = stored.props.props.iter();
    let own = properties.filter(|it| {
        it.flags.has_any(PropFlags::USER_DEFINED) && !BOOKKEEPING.contains(&&*it.name)
    });
    own.filter_map(|it| Some(Attribute::new(&*it.name, value(it)?)))
        .collect()
}

/// `None` for a property that only groups or links others.
fn value(property: &ufbx::Prop) -> Option<AttributeValue> {
    let (flags, triple) = (
        property.flags,
        Some(color(property.value_vec4)).filter(|it| it.is_finite()),
    );
    Some(match property.type_ {
        PropType::Compound | PropType::Reference | PropType::Blob => return None,
        PropType::Boolean => AttributeValue::Flag(property.value_int != 0),
        PropType::Integer => AttributeValue::Integer(property.value_int),
        PropType::String | PropType::DateTime => {
            AttributeValue::Text(property.value_str.to_string())
        }
        PropType::Color | PropType::ColorWithAlpha => AttributeValue::Color(triple?),
        PropType::Number | PropType::Distance => {
            AttributeValue::Number(finite(property.value_vec4.x)?)
        }
        _ if flags.has_any(PropFlags::VALUE_VEC3) => AttributeValue::Point(triple?),
        _ if flags.has_any(PropFlags::VALUE_INT) => {
            AttributeValue::Number(finite(property.value_vec4.x)?)
        }
        _ => AttributeValue::Text(property.value_str.to_string()),
    })
}

/// A helper, if the null has a size of its own. The others are plain nodes.
pub(super) fn add_helper(null: &ufbx::Element, scene: &mut Scene) -> Option<AnyHandle> {
    let size = null
        .props
        .props
        .iter()
        .find(|property| property.name == "Size")?;
    let size = finite(size.value_vec4.x)?.abs();
    Some(match flag(null, "Look").unwrap_or(true) {
        true => scene.add(PointHelper::new(size)).any(),
        false => scene.add(Dummy::new(size)).any(),
    })
}

/// Layers and sets join those of the same name that the scene had before.
pub(super) fn add_layers_and_sets(
    handle_of: &dyn Fn(&ufbx::Node) -> Option<Handle<Node>>,
    import: &mut Import<'_, '_>,
) -> Result<(), Error> {
    let (file, scene) = (import.file, &mut *import.scene);
    let old: HashMap<_, _> = scene
        .layers()
        .map(|it| (scene[it].name.clone(), it))
        .collect();
    for stored in &file.display_layers {
        let (name, color) = (
            &*stored.element.name,
            Some(point(stored.ui_color)).filter(|it| it.is_finite()),
        );
        let layer = scene.add_layer(Layer::new(name).with_color(color.unwrap_or(Point3::ONE)));
        scene.set_layer_hidden(layer, !stored.visible)?;
        scene.set_layer_frozen(layer, stored.frozen)?;
        for member in &stored.nodes {
            let members = [Some(member), member.scale_helper.as_deref()]
                .into_iter()
                .flatten();
            for node in members.filter_map(handle_of) {
                scene.set_layer(node, Some(layer))?;
            }
        }
        if let Some(&old) = old.get(name) {
            scene.merge_layer(layer, old)?;
        }
    }

    let old: HashMap<_, _> = scene
        .selection_sets()
        .map(|it| (scene[it].name.clone(), it))
        .collect();
    for stored in &file.selection_sets {
        let (name, whole) = (
            &*stored.element.name,
            stored.nodes.iter().filter(|it| it.include_node),
        );
        let nodes = Vec::from_iter(whole.filter_map(|it| handle_of(it.target_node.as_deref()?)));
        let has_parts =
            (stored.nodes.iter()).any(|it| it.vertices.len() + it.edges.len() + it.faces.len() > 0);
        if has_parts {
            import.context.warn(Warning::lost(format_args!(
                "the selection set {name:?} loses its vertices, edges and faces"
            )));
        }
        match old.get(name) {
            Some(&set) => scene.add_to_set(set, &nodes)?,
            None if has_parts && nodes.is_empty() => {}
            None => drop(scene.add_selection_set(name, &nodes)?),
        }
    }
    Ok(())
}
