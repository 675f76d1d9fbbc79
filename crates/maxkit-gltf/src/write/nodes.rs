//! The nodes, without their objects.

use std::collections::HashMap;

use maxkit_bake::{BakedNode, NodeRole, Transform};
use maxkit_io::{Error, Warning};
use serde_json::json;

use super::export::Export;
use super::node_table::Entry;
use super::output::{Output, name_of};
use super::tree::Tree;
use crate::extensions::{INSTANCING, LIGHTS, VISIBILITY};
use crate::order::sorted_order;
use crate::schema::{Node, Target, Uint, real};
use crate::{axes, json_path};

/// Each baked node becomes the glTF node of the same number.
pub(super) fn add_all(export: &mut Export<'_>, output: &mut Output<'_, '_>) -> Result<Tree, Error> {
    let (entries, mut nodes) = (&export.node_table.entries, Vec::<Node>::new());
    for (at, baked) in export.baked.nodes.iter().enumerate() {
        let mut node = match entries.get(at) {
            Some(entry) => start(entry, export, output)?,
            None => helper(baked, &nodes, export),
        };
        if !baked.is_as_stored {
            set_transform(&mut node, baked.transform);
        }
        node.children = children(baked, entries.get(at).and_then(Entry::old), export)?;
        nodes.push(node);
    }
    Ok(Tree::new(nodes))
}

/// A helper is named for the node that it serves, if the file gives that a name.
fn helper(baked: &BakedNode, nodes: &[Node], export: &Export<'_>) -> Node {
    let (served, purpose) = match baked.role {
        NodeRole::Shear => (Some(baked.children[0].into()), "shear"),
        _ => (export.node_table.index_of(baked.source), "object"),
    };
    let name = served.and_then(|served| nodes[served.0].name.as_ref());
    Node {
        name: name.map(|name| format!("{name} ({purpose})")),
        ..Node::default()
    }
}

fn set_transform(node: &mut Node, transform: Transform) {
    // Far from the origin, the shortest text of a float is visibly off for a reader of doubles.
    const FAR: f32 = 1024.0;
    let exact = |length: f32| {
        if length.abs() < FAR {
            real(length)
        } else {
            length.into()
        }
    };
    let (position, scale) = (transform.position.to_array(), transform.scale.to_array());
    let rotation = axes::conjugate(transform.rotation.to_array());
    node.matrix = None;
    node.translation = (position != [0.0; 3]).then(|| position.map(exact));
    node.rotation = (rotation[..3] != [0.0; 3]).then(|| rotation.map(real));
    node.scale = (scale != [1.0; 3]).then(|| scale.map(real));
}

/// Unless they were put in another order since, children keep the one that the file gave them.
fn children(
    baked: &BakedNode,
    old: Option<&Node>,
    export: &Export<'_>,
) -> Result<Vec<Uint>, Error> {
    let children = Vec::from_iter(baked.children.iter().copied().map(Uint::from));
    let Some(old) = old.filter(|_| children.len() > 1) else {
        return Ok(children);
    };
    if !export.scene.children(baked.source)?.is_sorted() {
        return Ok(children);
    }
    let ranks: HashMap<Uint, usize> = old.children.iter().copied().zip(0..).collect();
    let rank = |child: &Uint| {
        let source = Some(export.baked.nodes[child.0].source).filter(|&it| it != baked.source)?;
        let place = export.node_table.entries[export.node_table.index_of(source)?.0].place?;
        ranks.get(&place.index).copied()
    };
    let keys = children
        .iter()
        .map(|it| (rank(it).unwrap_or(usize::MAX), 0));
    Ok(sorted_order(keys.collect())
        .into_iter()
        .map(|at| children[at])
        .collect())
}

/// The node's JSON without all that it points at.
fn start(
    entry: &Entry<'_>,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Node, Error> {
    let data = &export.scene[entry.node];
    if data
        .app_data
        .iter()
        .any(|(key, _)| !key.starts_with("maxkit."))
    {
        output.warn(Warning::lost("the app data of nodes is left out"));
    }
    let Some((place, old)) = entry.place.zip(entry.old()) else {
        return Ok(Node {
            name: name_of(&data.name),
            ..Node::default()
        });
    };
    let (children, weights) = Default::default();
    let mut node = Node {
        mesh: None,
        skin: None,
        camera: None,
        children,
        weights,
        ..old.clone()
    };
    if place.file.document().display_name(old) != data.name {
        node.name = name_of(&data.name);
    }
    json_path::remove(&mut node.extensions, &[LIGHTS, "light"]);
    node.extensions
        .retain(|name, json| name != LIGHTS || *json != json!({}));
    if entry.was_hidden() && !data.hidden {
        node.extensions.remove(VISIBILITY);
    }
    let instancing = node
        .extensions
        .get_mut(INSTANCING)
        .and_then(|it| it.get_mut("attributes")?.as_object_mut());
    match instancing {
        Some(attributes) if entry.has_instances => {
            for index in attributes.values_mut() {
                let old = json_path::uint(index).unwrap_or_default();
                *index = json!(export.carried.accessor(
                    place.file.at(old),
                    None::<Target>,
                    output
                )?);
            }
        }
        Some(attributes) => {
            if attributes.keys().any(|name| name.starts_with('_')) {
                let loss =
                    "instances that have changed become nodes, and lose their own attributes";
                output.warn(Warning::lost(loss).with_class(INSTANCING));
            }
            node.extensions.remove(INSTANCING);
        }
        None => {}
    }
    export.carry(&mut node.extensions, place.file, output)?;
    Ok(node)
}
