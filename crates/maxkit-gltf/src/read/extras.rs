//! Giving the scene what maxkit has written into a file's extras.

use std::collections::HashMap;

use maxkit_io::{Error, FileSearch, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::organisation::{Attribute, Group, Layer};
use maxkit_scene::{Material, Node, Scene, SceneError};

use super::nodes::Nodes;
use super::source::Source;
use crate::extras::{self, flag, objects, text};
use crate::json_path::{self, Object};
use crate::material::missing;
use crate::remainder::Origin;
use crate::schema::Document;

pub(super) struct OwnExtras {
    document: Object,
    nodes: Vec<Option<Object>>,
    materials: Vec<Option<Object>>,
}

type Layers = HashMap<String, Handle<Layer>>;

impl OwnExtras {
    pub(super) fn take(document: &mut Document) -> Self {
        Self {
            document: extras::take(&mut document.extras).unwrap_or_default(),
            nodes: document
                .nodes
                .iter_mut()
                .map(|it| extras::take(&mut it.extras))
                .collect(),
            materials: document
                .materials
                .iter_mut()
                .map(|it| extras::take(&mut it.extras))
                .collect(),
        }
    }

    pub(super) fn apply(
        &self,
        nodes: &Nodes,
        materials: &[Handle<Material>],
        source: &Source<'_>,
        files: &FileSearch<'_>,
        scene: &mut Scene,
    ) -> Result<(), Error> {
        let mut layers = self.add_layers(source, scene)?;
        for (own, &node) in self.nodes.iter().zip(&nodes.handles) {
            if let Some(own) = own {
                apply_to_node(own, node, &mut layers, source, scene)?;
            }
        }
        for (own, &material) in self.materials.iter().zip(materials) {
            let Some(own) = own else { continue };
            let (attributes, graph) = (attributes(own, source), scene.graph_mut());
            graph
                .edit(material, |it| it.attributes = attributes)
                .map_err(SceneError::from)?;
            for json in objects(own, missing::KEY) {
                let decoded = missing::decode(json, |path| scene.add(files.texture(path)));
                let decoded = source.tolerate("the name of a missing texture", decoded)?;
                let Some((role, used)) = decoded else {
                    continue;
                };
                // The image in its place holds what was packed with it, such as the opacity.
                if scene.textures(material)?.iter().any(|it| it.0 == role) {
                    let path = text(json, "path");
                    source.warn(Warning::note(format_args!(
                        "the name of the missing texture {path:?} is not kept"
                    )));
                    scene
                        .graph_mut()
                        .remove(used.texture)
                        .map_err(SceneError::from)?;
                } else {
                    scene.set_texture(material, role, Some(used))?;
                }
            }
        }
        Ok(())
    }

    /// A layer that the scene has already stays as it is.
    fn add_layers(&self, source: &Source<'_>, scene: &mut Scene) -> Result<Layers, Error> {
        let mut layers: Layers = scene
            .layers()
            .map(|it| (scene[it].name.clone(), it))
            .collect();
        let (mut listed, mut added) = (Vec::new(), Vec::new());
        for json in objects(&self.document, "layers") {
            let name = text(json, "name");
            listed.push(*layers.entry(name.into()).or_insert_with(|| {
                let mut layer = Layer::new(name);
                layer.color = json
                    .get("color")
                    .and_then(extras::decode_point)
                    .unwrap_or(layer.color);
                added.push((json, scene.add_layer(layer)));
                added[added.len() - 1].1
            }));
        }
        for &(json, layer) in &added {
            scene.set_layer_hidden(layer, flag(json, "hidden"))?;
            scene.set_layer_frozen(layer, flag(json, "frozen"))?;
        }
        for (json, layer) in added {
            let parent = json.get("parent").and_then(json_path::uint);
            if parent.is_some_and(|it| {
                listed
                    .get(it.0)
                    .is_none_or(|&it| scene.set_layer_parent(layer, Some(it)).is_err())
            }) {
                source.warn(Warning::repaired(
                    "layers whose parents are missing or inside them become outermost",
                ));
            }
        }
        Ok(layers)
    }
}

fn apply_to_node(
    own: &Object,
    node: Handle<Node>,
    layers: &mut Layers,
    source: &Source<'_>,
    scene: &mut Scene,
) -> Result<(), SceneError> {
    let attributes = attributes(own, source);
    scene.graph_mut().edit(node, |node| {
        (node.user_text, node.attributes) = (text(own, "userText").into(), attributes);
        node.group = match text(own, "group") {
            "open" => Some(Group::Open),
            "closed" => Some(Group::Closed),
            _ => None,
        };
    })?;
    let layer = own.get("layer").and_then(|it| it.as_str()).map(|name| {
        *layers
            .entry(name.into())
            .or_insert_with(|| scene.add_layer(Layer::new(name)))
    });
    // The children that were made for the node's objects are shown and picked as it is.
    let index_of = |node: Handle<Node>| Origin::of(&scene[node].app_data).map(|it| it.index);
    let mut parts = scene.children(node)?;
    parts.retain(|&child| index_of(child) == index_of(node));
    for node in parts.into_iter().chain([node]) {
        scene.graph_mut().edit(node, |node| {
            (node.frozen, node.renderable) = (flag(own, "frozen"), !flag(own, "notRenderable"));
            node.hidden &= !flag(own, "hiddenByLayer");
        })?;
        scene.set_layer(node, layer)?;
    }
    Ok(())
}

fn attributes(own: &Object, source: &Source<'_>) -> Vec<Attribute> {
    let attributes = extras::decode_attributes(own);
    if attributes.contains(&None) {
        source.warn(Warning::lost("malformed custom attributes are left out"));
    }
    attributes.into_iter().flatten().collect()
}
