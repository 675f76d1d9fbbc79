//! Layers, groups, user text and attributes, as extras.

use maxkit_bake::{BakedLayer, NodeRole};
use maxkit_io::{Error, Warning};
use maxkit_scene::organisation::Group;

use super::export::Export;
use super::output::Output;
use super::tree::Tree;
use crate::extras::{self, set};
use crate::json_path::Object;

pub(super) fn add_all(
    tree: &mut Tree,
    export: &Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let baked = export.baked;
    for (node, json) in baked.nodes.iter().zip(&mut tree.nodes) {
        if node.role == NodeRole::Shear {
            continue;
        }
        let mut own = Object::new();
        set(&mut own, "userText", node.user_text.as_str().into());
        set(
            &mut own,
            "attributes",
            extras::encode_attributes(&node.attributes),
        );
        set(
            &mut own,
            "group",
            node.group
                .map(|it| if it == Group::Open { "open" } else { "closed" })
                .into(),
        );
        set(&mut own, "notRenderable", (!node.renderable).into());
        let is_frozen_by_layer =
            node.layer.is_some() && export.scene.is_frozen_by_layer(node.source)?;
        set(
            &mut own,
            "frozen",
            (node.frozen && !is_frozen_by_layer).into(),
        );
        if let Some(layer) = node.layer {
            own.insert("layer".into(), baked[layer].name.as_str().into());
            set(
                &mut own,
                "hiddenByLayer",
                export.scene.is_hidden_by_layer(node.source)?.into(),
            );
        }
        if !extras::put(&mut json.extras, own)? {
            let name = &node.name;
            let loss = format_args!(
                "node {name:?}: its extras are no object, so its layer, user text and attributes are left out"
            );
            output.warn(Warning::lost(loss).with_node(name));
        }
    }
    let encode = |layer: &BakedLayer| {
        let mut json = Object::new();
        json.insert("name".into(), layer.name.as_str().into());
        set(&mut json, "color", extras::encode_point(layer.color));
        set(&mut json, "hidden", layer.hidden.into());
        set(&mut json, "frozen", layer.frozen.into());
        set(
            &mut json,
            "parent",
            layer.parent.map(|it| it.index()).into(),
        );
        json
    };
    let mut own = Object::new();
    set(
        &mut own,
        "layers",
        baked.layers.iter().map(encode).collect(),
    );
    if !extras::put(&mut output.document.extras, own)? {
        output.warn(Warning::lost(
            "the document's extras are no object, so layers keep only their names",
        ));
    }
    Ok(())
}
