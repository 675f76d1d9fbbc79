//! Layers, selection sets, groups, helpers, user text and custom attributes.

use std::collections::HashMap;

use maxkit_bake::NodeRole;
use maxkit_io::{Error, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::{Attribute, AttributeValue, Group, Layer, PointHelper};
use maxkit_scene::{Node, Scene};

use super::export::{Class, Export, Id, UniqueNames, int, text};
use super::properties::Properties;
use crate::conventions::{GROUP_PROPERTY, USER_TEXT_PROPERTY};

const LAYER: Class = Class("CollectionExclusive", "DisplayLayer", "DisplayLayer");
const SET: Class = Class("Collection", "SelectionSet", "SelectionSet");
const MEMBER: Class = Class("SelectionNode", "SelectionNode", "");

/// The properties by which readers place and show a model or shade a material. An attribute of one
/// of these names would be taken for it.
const RESERVED_NAMES: &str = "Lcl Translation,Lcl Rotation,Lcl Scaling,PreRotation,PostRotation,\
    RotationOffset,RotationPivot,RotationOrder,RotationActive,ScalingOffset,ScalingPivot,\
    GeometricTranslation,GeometricRotation,GeometricScaling,InheritType,DefaultAttributeIndex,\
    Visibility,Visibility Inheritance,Show,Freeze,ShadingModel,Diffuse,DiffuseColor,DiffuseFactor,\
    Emissive,EmissiveColor,EmissiveFactor,Specular,SpecularColor,SpecularFactor,Shininess,\
    ShininessExponent,ReflectionFactor,Opacity,TransparentColor,TransparencyFactor,Bump,BumpFactor,\
    NormalMap";

pub(super) fn describe_node(node: &Node, properties: &mut Properties, export: &mut Export<'_, '_>) {
    if node.frozen {
        properties.flag("Freeze", true);
    }
    if let Some(group) = node.group {
        properties.flag(GROUP_PROPERTY, group == Group::Open);
    }
    if !node.user_text.is_empty() {
        // 3ds Max and Blender both part the lines at CR LF.
        let text = node.user_text.replace("\r\n", "\n").replace('\n', "\r\n");
        properties.of_user().text(USER_TEXT_PROPERTY, &text);
    }
    describe_attributes(&node.attributes, properties, export);
}

/// They go last, since all that follows would be the user's too.
pub(super) fn describe_attributes(
    all: &[Attribute],
    properties: &mut Properties,
    export: &mut Export<'_, '_>,
) {
    let mut names = UniqueNames::default();
    for Attribute { name, value, .. } in all {
        let mut reserved = RESERVED_NAMES
            .split(',')
            .chain([GROUP_PROPERTY, USER_TEXT_PROPERTY]);
        let suffix = if reserved.any(|it| it == name) {
            "_"
        } else {
            ""
        };
        let written = &names.take(&format!("{name}{suffix}"));
        if written != name {
            export.warn(Warning::lost(format_args!(
                "the attribute {name:?} is written as {written:?}, since its name is taken"
            )));
        }
        let properties = properties.of_user();
        match *value {
            AttributeValue::Flag(flag) => properties.flag(written, flag),
            AttributeValue::Integer(number) => match i32::try_from(number) {
                Ok(number) => properties.int(written, number),
                Err(_) => properties.double(written, number as f64),
            },
            AttributeValue::Number(number) | AttributeValue::Length(number) => {
                properties.number(written, number)
            }
            AttributeValue::Angle(radians) => properties.number(written, radians.to_degrees()),
            AttributeValue::Text(ref text) => properties.text(written, text),
            AttributeValue::Point(point) => properties.vector(written, point),
            AttributeValue::Color(color) => properties.color(written, color),
            _ => {
                export.warn(Warning::lost(format_args!(
                    "FBX has no type for the attribute {name:?}"
                )));
                properties
            }
        };
    }
}

/// A null has a size, and is drawn as a cross or not at all.
pub(super) fn describe_helper(
    node: Handle<Node>,
    properties: &mut Properties,
    scene: &Scene,
) -> Result<(), Error> {
    let (Some(bounds), Some(stack)) = (scene.helper_bounds(node)?, scene.stack(node)?) else {
        return Ok(());
    };
    let object = scene.base_object(stack)?;
    let is_cross = object.is_some_and(|it| scene.graph().downcast::<PointHelper>(it).is_ok());
    let size = bounds.size();
    (properties.double("Size", size[size.max_component()].into())).choice("Look", is_cross.into());
    Ok(())
}

/// `models` has the model of each baked node.
pub(super) fn add_layers_and_sets(models: &[Id], export: &mut Export<'_, '_>) -> Result<(), Error> {
    let (scene, baked) = (export.scene, export.baked);
    let is_whole = export.context.options().content.nodes.is_none();
    let (mut layers, mut sets) = (HashMap::new(), HashMap::new());
    for (node, &model) in baked.nodes.iter().zip(models) {
        if let Some(layer) = scene.layer(node.source)? {
            layers.entry(layer).or_insert_with(Vec::new).push(model);
        }
        for set in scene
            .sets_of(node.source)?
            .into_iter()
            .filter(|_| node.role == NodeRole::Node)
        {
            sets.entry(set)
                .or_insert_with(Vec::new)
                .push((model, &node.name));
        }
    }
    for layer in scene.layers() {
        if let Some(members) = layers.remove(&layer).or(is_whole.then(Vec::new)) {
            let layer = add_layer(layer, export)?;
            members
                .into_iter()
                .for_each(|model| export.connect(model, layer));
        }
    }
    for set in scene.selection_sets() {
        let Some(members) = sets.remove(&set).or(is_whole.then(Vec::new)) else {
            continue;
        };
        let set = export.add(SET, &scene[set].name, Vec::new());
        for (model, name) in members {
            let node = text("Node", &format!("Model::{name}"));
            let content = vec![int("SelectionNode", 100), node, int("IsTheNodeInSet", 1)];
            let member = export.add(MEMBER, name, content);
            export.connect(model, member);
            export.connect(member, set);
        }
    }
    Ok(())
}

/// FBX's layers do not nest, so each is hidden or frozen if one around it is.
fn add_layer(layer: Handle<Layer>, export: &mut Export<'_, '_>) -> Result<Id, Error> {
    let scene = export.scene;
    let (mut is_hidden, mut is_frozen, mut next) = (false, false, Some(layer));
    while let Some(around) = next {
        is_hidden |= scene[around].is_hidden();
        is_frozen |= scene[around].is_frozen();
        next = scene.layer_parent(around)?;
    }
    if scene.layer_parent(layer)?.is_some() {
        export.warn(Warning::lost(
            "FBX has no layers inside layers, so all are written side by side",
        ));
    }
    let properties = (Properties::default().color("Color", scene[layer].color))
        .flag("Show", !is_hidden)
        .flag("Freeze", is_frozen)
        .finish();
    Ok(export.add(LAYER, &scene[layer].name, vec![properties]))
}
