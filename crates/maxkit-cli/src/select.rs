//! Choosing nodes by name, by layer and by selection set.

use std::collections::HashSet;

use maxkit::prelude::*;

use crate::args::ConvertArgs;
use crate::failure::Failure;

const NAMES_IN_A_HINT: usize = 8;

/// All nodes with one of these names and their descendants, or `None` without names.
pub(crate) fn select(
    scene: &Scene,
    names: &[String],
) -> Result<Option<Vec<Handle<Node>>>, Failure> {
    if names.is_empty() {
        return Ok(None);
    }
    let all: Vec<_> = scene.nodes().map(|node| &scene[node].name).collect();
    let known: HashSet<_> = all.iter().copied().collect();
    if let Some(missing) = names.iter().find(|name| !known.contains(name)) {
        let groups = |node| Some(scene.mesh(node).ok()??.face_groups()?.names());
        let is_group = scene
            .nodes()
            .filter_map(groups)
            .any(|names| names.contains(missing));
        return Err(match is_group {
            true => Failure::Input(format!(
                "there is no node named {missing:?}: it is a group of faces, which `maxkit map --group` chooses"
            )),
            false => no_such("node", missing, all),
        });
    }
    let named: Vec<_> = scene
        .nodes()
        .filter(|&node| names.contains(&scene[node].name))
        .collect();
    Ok(Some(scene.with_descendants(&named)?))
}

/// The nodes that any of `--node`, `--layer` and `--selection-set` chooses, or `None` without them.
pub(crate) fn select_to_convert(
    scene: &Scene,
    args: &ConvertArgs,
) -> Result<Option<Vec<Handle<Node>>>, Failure> {
    let mut chosen = select(scene, &args.nodes)?;
    for name in &args.layers {
        let all = || scene.layers().map(|layer| &scene[layer].name).collect();
        scene
            .layer_named(name)
            .ok_or_else(|| no_such("layer", name, all()))?;
        for layer in scene.layers().filter(|&layer| scene[layer].name == *name) {
            chosen
                .get_or_insert_default()
                .extend(scene.nodes_within_layer(layer)?);
        }
    }
    for name in &args.selection_sets {
        let all = || scene.selection_sets().map(|set| &scene[set].name).collect();
        scene
            .selection_set_named(name)
            .ok_or_else(|| no_such("selection set", name, all()))?;
        for set in scene
            .selection_sets()
            .filter(|&set| scene[set].name == *name)
        {
            chosen
                .get_or_insert_default()
                .extend(scene.nodes_in_set(set)?);
        }
    }
    if chosen.as_ref().is_some_and(Vec::is_empty) {
        return Err(Failure::Input(
            "the chosen layers and sets hold no nodes".to_owned(),
        ));
    }
    Ok(chosen
        .map(|nodes| scene.with_descendants(&nodes))
        .transpose()?)
}

/// Says that nothing of a kind has this name, and which names there are.
pub(crate) fn no_such(kind: &str, missing: &str, known: Vec<&String>) -> Failure {
    let some = known.iter().take(NAMES_IN_A_HINT);
    let list = Vec::from_iter(some.map(|name| format!("{name:?}"))).join(", ");
    let hint = match known.len() {
        0 => format!("no {kind}s"),
        1..=NAMES_IN_A_HINT => list,
        _ => format!("{list} and more, which `maxkit inspect` lists"),
    };
    Failure::Input(format!(
        "there is no {kind} named {missing:?}: the scene has {hint}"
    ))
}
