//! Choosing nodes by name.

use std::collections::HashSet;

use maxkit::prelude::*;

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
    let known: HashSet<_> = scene.nodes().map(|node| &scene[node].name).collect();
    if let Some(missing) = names.iter().find(|name| !known.contains(name)) {
        let some = scene
            .nodes()
            .take(NAMES_IN_A_HINT)
            .map(|node| format!("{:?}", scene[node].name));
        let list = some.collect::<Vec<_>>().join(", ");
        let groups = |node| Some(scene.mesh(node).ok()??.face_groups()?.names());
        let is_group = scene
            .nodes()
            .filter_map(groups)
            .any(|names| names.contains(missing));
        let hint = match scene.nodes().count() {
            _ if is_group => {
                "it is a group of faces, which `maxkit map --group` chooses".to_owned()
            }
            0 => "the scene has no nodes".to_owned(),
            1..=NAMES_IN_A_HINT => format!("the scene has {list}"),
            _ => format!("the scene has {list} and more, which `maxkit inspect` lists"),
        };
        return Err(Failure::Input(format!(
            "there is no node named {missing:?}: {hint}"
        )));
    }
    let named: Vec<_> = scene
        .nodes()
        .filter(|&node| names.contains(&scene[node].name))
        .collect();
    Ok(Some(scene.with_descendants(&named)?))
}
