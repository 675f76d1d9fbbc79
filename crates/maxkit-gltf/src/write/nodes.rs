//! The hierarchy, with each node at rest.

use std::collections::HashMap;

use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use serde_json::json;

use super::export::Export;
use super::output::{Output, name_of};
use super::roster::Entry;
use super::transform::{self, Split, Style};
use super::tree::Tree;
use crate::extensions::{INSTANCING, LIGHTS, VISIBILITY};
use crate::faults::not_finite;
use crate::schema::{Node, Target, Whole};
use crate::{json_path, node_transform};

/// Where a node is when no animation plays.
pub(super) struct Rest {
    pub(super) matrix: Matrix3,
    pub(super) split: Split,
    /// Whether the file's own numbers still say so.
    pub(super) is_as_in_file: bool,
    /// Whether an animation moves it, and whether one shears it.
    pub(super) is_animated: bool,
    pub(super) needs_helper: bool,
}

impl Rest {
    pub(super) fn of(entry: &Entry<'_>, export: &Export<'_>) -> Result<Self, Error> {
        let scene = export.scene;
        let is_cut_off = scene
            .parent(entry.node)?
            .is_some_and(|it| export.roster.index_of(it).is_none());
        let matrix = match is_cut_off {
            true => export.rest.world_transform(entry.node)?,
            false => export.rest.local_transform(entry.node)?,
        };
        let name = &scene[entry.node].name;
        let split = transform::split(matrix, export.metres_per_unit, Style::Still);
        let split =
            split.ok_or_else(|| not_finite(format_args!("node {name:?}: its transform")))?;
        let is_same = |old: &Node| node_transform::of(old).is_ok_and(|old| old == matrix);
        let is_as_in_file = export.metres_per_unit == 1.0 && entry.old().is_some_and(is_same);
        let needs_helper = split.above.is_some() && !is_as_in_file;
        Ok(Self {
            matrix,
            split,
            is_as_in_file,
            is_animated: false,
            needs_helper,
        })
    }
}

/// Returns the tree, and for each of the roster's nodes what its parent holds: the node, or the
/// helper that its shear needs above it.
pub(super) fn place_all(
    rests: &[Rest],
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(Tree, Vec<Whole>), Error> {
    let (scene, roster) = (export.scene, export.roster);
    let nodes = roster
        .entries
        .iter()
        .map(|entry| start(entry, export, output));
    let mut tree = Tree::new(nodes.collect::<Result<_, _>>()?);
    let mut tops = Vec::new();
    for ((index, entry), rest) in (0..).map(Whole).zip(&roster.entries).zip(rests) {
        // An animated node may have no matrix.
        let has_matrix = entry.old().is_some_and(|old| old.matrix.is_some());
        let is_kept = rest.is_as_in_file && !rest.needs_helper && !(rest.is_animated && has_matrix);
        tops.push(match (is_kept, rest.needs_helper) {
            (true, _) => index,
            (_, true) => place(&mut tree, index, &rest.split.in_two()),
            _ => place(&mut tree, index, &rest.split),
        });
    }
    for (index, entry) in (0..).map(Whole).zip(&roster.entries) {
        let mut children = scene.children(entry.node)?;
        // Unless they were put in another order since, they keep the one that the file gave them.
        if let Some(old) = entry
            .old()
            .filter(|_| children.is_sorted() && children.len() > 1)
        {
            let rank: HashMap<Whole, usize> = old.children.iter().copied().zip(0..).collect();
            let old_index = |child| Some(roster.entries[roster.index_of(child)?.0].place?.index);
            children.sort_by_cached_key(|&child| {
                old_index(child)
                    .and_then(|it| rank.get(&it).copied())
                    .unwrap_or(usize::MAX)
            });
        }
        for child in children
            .into_iter()
            .filter_map(|child| roster.index_of(child))
        {
            tree.attach(tops[child.0], index);
        }
    }
    Ok((tree, tops))
}

/// Gives a node its transform, and returns the node or the helper that its shear needs above it.
pub(super) fn place(tree: &mut Tree, node: Whole, split: &Split) -> Whole {
    split.own.set_on(&mut tree.nodes[node.0]);
    let Some(above) = &split.above else {
        return node;
    };
    let helper = tree.add_helper(node, "shear");
    above.set_on(&mut tree.nodes[helper.0]);
    tree.attach(node, helper);
    helper
}

pub(super) fn was_hidden(entry: &Entry<'_>) -> bool {
    entry.place.is_some_and(|place| {
        place
            .file
            .kept
            .hidden_nodes
            .binary_search(&place.index)
            .is_ok()
    })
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
    if place.file.document().shown_name(old) != data.name {
        node.name = name_of(&data.name);
    }
    json_path::remove(&mut node.extensions, &[LIGHTS, "light"]);
    node.extensions
        .retain(|name, json| name != LIGHTS || *json != json!({}));
    if was_hidden(entry) && !data.hidden {
        node.extensions.remove(VISIBILITY);
    }
    let instancing = node
        .extensions
        .get_mut(INSTANCING)
        .and_then(|it| it.get_mut("attributes")?.as_object_mut());
    match instancing {
        Some(attributes) if entry.has_instances => {
            for index in attributes.values_mut() {
                let old = json_path::whole(index).unwrap_or_default();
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
