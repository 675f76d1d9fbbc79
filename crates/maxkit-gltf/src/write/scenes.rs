//! The document's scenes.

use std::collections::HashSet;

use super::carried::document::{names_lost_with, only_the_first_keeps};
use super::export::Export;
use super::output::Output;
use super::tree::Tree;
use crate::list::List;
use crate::schema::{Scene, Uint};

/// A root goes into the scenes that listed it. Any new one goes into the default scene.
pub(super) fn add_all(tree: &Tree, export: &Export<'_>, output: &mut Output<'_, '_>) {
    let (node_table, document) = (export.node_table, &mut output.document);
    let mut unplaced: HashSet<Uint> = tree.roots().collect();
    let (mut default_scene, mut lost) = (None, Vec::new());
    for file in export.files.iter() {
        let old = file.document();
        let default = old.scene.unwrap_or_default().0;
        for (index, scene) in old
            .scenes
            .iter()
            .enumerate()
            .filter(|it| export.writes_all || it.0 == default)
        {
            let listed = scene
                .nodes
                .iter()
                .filter_map(|&node| export.node_at(file.at(node)));
            let listed = listed.filter(|node| {
                export
                    .scene
                    .parent(node_table.entries[node.0].node)
                    .is_ok_and(|it| it.is_none())
            });
            let nodes: Vec<Uint> = listed.map(|node| tree.root_of(node)).collect();
            match default_scene.filter(|_| index == default) {
                Some(Uint(default_scene)) => {
                    let first = &mut document.scenes[default_scene];
                    first.nodes.extend(nodes);
                    lost.extend(names_lost_with(&scene.extensions, &first.extensions));
                }
                None => {
                    let added = Uint::push(
                        &mut document.scenes,
                        Scene {
                            nodes,
                            ..scene.clone()
                        },
                    );
                    file.at(Uint(index)).add_copy(List::Scenes, added);
                    if index == default {
                        (default_scene, document.scene) = (Some(added), old.scene.map(|_| added));
                    }
                }
            }
        }
    }
    let needs_no_scene =
        default_scene.is_none() && node_table.entries.iter().all(|entry| entry.place.is_some());
    // What no scene showed stays so, unless it is shown now or was chosen.
    for (node, entry) in (0..)
        .map(Uint)
        .zip(&node_table.entries)
        .filter(|_| export.writes_all)
    {
        let is_original = entry
            .place
            .is_some_and(|place| export.node_at(place) == Some(node));
        let stays_hidden = entry.was_hidden() && export.scene[entry.node].hidden;
        if is_original && (stays_hidden || needs_no_scene) {
            unplaced.remove(&export.outermost(node));
        }
    }
    if let Some(default_scene) = default_scene {
        for node in &document.scenes[default_scene.0].nodes {
            unplaced.remove(node);
        }
    }
    let in_order = export
        .scene
        .roots()
        .into_iter()
        .filter_map(|node| Some(export.outermost(node_table.index_of(node)?)));
    let new_roots: Vec<Uint> = in_order
        .chain(tree.roots())
        .filter(|node| unplaced.remove(node))
        .collect();
    if default_scene.is_none() && (!new_roots.is_empty() || export.files.iter().next().is_none()) {
        default_scene = Some(Uint::push(&mut document.scenes, Scene::default()));
        document.scene = default_scene;
    }
    if let Some(default_scene) = default_scene {
        document.scenes[default_scene.0].nodes.extend(new_roots);
    }
    for scene in &mut document.scenes {
        let mut seen = HashSet::new();
        scene.nodes.retain(|&node| seen.insert(node));
    }
    (lost.iter()).for_each(|name| output.warn(only_the_first_keeps(name)));
}
