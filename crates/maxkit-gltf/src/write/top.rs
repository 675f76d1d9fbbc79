//! What a document says of itself, and its scenes.

use std::collections::HashSet;

use maxkit_io::{Error, Warning};

use super::export::Export;
use super::nodes::was_hidden;
use super::output::Output;
use super::tree::Tree;
use crate::extensions::{LIGHTS, is_storage};
use crate::schema::{Scene, Whole};

/// The first file gives the asset's data and the extras. Others add what it lacks.
pub(super) fn add_header(
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    for (at, file) in export.files.iter().enumerate() {
        let old = file.document();
        let kept = |name: &&String| !is_storage(name);
        old.extensions_used
            .iter()
            .filter(kept)
            .for_each(|name| output.uses(name));
        old.extensions_required
            .iter()
            .filter(kept)
            .for_each(|name| output.requires(name));
        let mut extensions = old.extensions.clone();
        export.carry(&mut extensions, file, output)?;
        let new = &mut output.document;
        if at == 0 {
            (new.asset, new.extensions) = (old.asset.clone(), extensions);
            (new.name, new.extras, new.other) =
                (old.name.clone(), old.extras.clone(), old.other.clone());
            continue;
        }
        let notices = [new.asset.copyright.take(), old.asset.copyright.clone()];
        let join = |all: String, more: String| {
            if all.contains(&more) {
                all
            } else {
                format!("{all}; {more}")
            }
        };
        new.asset.copyright = notices.into_iter().flatten().reduce(join);
        let mut lost = Vec::new();
        for (new, old) in [
            (&mut new.extras, &old.extras),
            (&mut new.asset.extras, &old.asset.extras),
        ] {
            if let Some(old) = old
                .as_ref()
                .filter(|&old| new.get_or_insert_with(|| old.clone()).get() != old.get())
            {
                lost.push(format!("extras of {} bytes", old.get().len()));
            }
        }
        for (name, json) in extensions.into_iter().filter(|(name, _)| name != LIGHTS) {
            if *new.extensions.entry(&name).or_insert_with(|| json.clone()) != json {
                lost.push(name);
            }
        }
        for what in lost {
            output.warn(Warning::lost(format_args!("several files have data for the whole document, and only the first keeps it: {what}")));
        }
    }
    Ok(())
}

/// A root goes into the scenes that listed it. Any new one goes into the default scene.
pub(super) fn add_scenes(
    tree: &Tree,
    tops: &[Whole],
    export: &Export<'_>,
    output: &mut Output<'_, '_>,
) {
    let (roster, document) = (export.roster, &mut output.document);
    let mut unplaced: HashSet<Whole> = tree.roots().collect();
    let mut shown = None;
    for file in export.files.iter() {
        let old = file.document();
        let default = old.scene.unwrap_or_default().0;
        for (index, scene) in old
            .scenes
            .iter()
            .enumerate()
            .filter(|it| export.is_whole || it.0 == default)
        {
            let listed = scene
                .nodes
                .iter()
                .filter_map(|&node| export.node_at(file.at(node)));
            let listed = listed.filter(|node| {
                export
                    .scene
                    .parent(roster.entries[node.0].node)
                    .is_ok_and(|it| it.is_none())
            });
            let nodes: Vec<Whole> = listed.map(|node| tree.root_of(node)).collect();
            match shown.filter(|_| index == default) {
                Some(Whole(shown)) => document.scenes[shown].nodes.extend(nodes),
                None => {
                    let added = Whole::push(
                        &mut document.scenes,
                        Scene {
                            nodes,
                            ..scene.clone()
                        },
                    );
                    if index == default {
                        (shown, document.scene) = (Some(added), old.scene.map(|_| added));
                    }
                }
            }
        }
    }
    let needs_no_scene =
        shown.is_none() && roster.entries.iter().all(|entry| entry.place.is_some());
    // What no scene showed stays so, unless it is shown now or was chosen.
    for (node, entry) in (0..)
        .map(Whole)
        .zip(&roster.entries)
        .filter(|_| export.is_whole)
    {
        let is_original = entry
            .place
            .is_some_and(|place| export.node_at(place) == Some(node));
        let stays_hidden = was_hidden(entry) && export.scene[entry.node].hidden;
        if is_original && (stays_hidden || needs_no_scene) {
            unplaced.remove(&tops[node.0]);
        }
    }
    if let Some(shown) = shown {
        for node in &document.scenes[shown.0].nodes {
            unplaced.remove(node);
        }
    }
    let in_order = export
        .scene
        .roots()
        .into_iter()
        .filter_map(|node| Some(tops[roster.index_of(node)?.0]));
    let new_roots: Vec<Whole> = in_order
        .chain(tree.roots())
        .filter(|node| unplaced.remove(node))
        .collect();
    if shown.is_none() && (!new_roots.is_empty() || export.files.iter().next().is_none()) {
        shown = Some(Whole::push(&mut document.scenes, Scene::default()));
        document.scene = shown;
    }
    if let Some(shown) = shown {
        document.scenes[shown.0].nodes.extend(new_roots);
    }
    for scene in &mut document.scenes {
        let mut seen = HashSet::new();
        scene.nodes.retain(|&node| seen.insert(node));
    }
}

pub(super) fn warn_of_renumbering(export: &Export<'_>, output: &mut Output<'_, '_>) {
    for name in export
        .files
        .iter()
        .filter(|file| file.is_renumbered())
        .flat_map(|file| file.opaque_extensions())
    {
        let doubt = format_args!(
            "the extension {name} may point at the wrong objects, since they have new numbers"
        );
        output.warn(Warning::lost(doubt).with_class(name));
    }
}
