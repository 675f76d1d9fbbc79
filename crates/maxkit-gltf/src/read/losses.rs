//! Warnings for what a document holds and a scene cannot.

use std::collections::BTreeSet;

use super::document::SUPPORTED_EXTENSION;
use super::hierarchy::Hierarchy;
use crate::schema::Document;
use maxkit_io::ReadContext;

pub(super) fn warn(document: &Document, hierarchy: &Hierarchy, context: &mut ReadContext<'_>) {
    let Document {
        nodes,
        meshes,
        materials,
        ..
    } = document;
    let primitives = meshes.iter().flat_map(|mesh| &mesh.primitives);
    let extras = (nodes.iter().map(|node| node.extras))
        .chain(meshes.iter().map(|mesh| mesh.extras))
        .chain(materials.iter().map(|material| material.extras));
    let shown_meshes = hierarchy.meshes(document).len();
    let counts = [
        (
            "scenes other than the default",
            document.scenes.len().saturating_sub(1),
        ),
        (
            "nodes outside the default scene",
            nodes.len() - hierarchy.top_down().len(),
        ),
        (
            "meshes that no node of the scene shows",
            meshes.len().saturating_sub(shown_meshes),
        ),
        ("animations", document.animations.len()),
        ("skins", document.skins.len()),
        (
            "morph targets",
            primitives.map(|primitive| primitive.targets.len()).sum(),
        ),
        ("cameras", document.cameras.len()),
        ("custom properties (extras)", extras.flatten().count()),
    ];
    for (what, count) in counts.into_iter().filter(|&(_, count)| count > 0) {
        context.warn(format_args!("{what} are left out: the file has {count}"));
    }
    let extensions: BTreeSet<&str> = document
        .extensions_used
        .iter()
        .map(String::as_str)
        .collect();
    for name in extensions
        .into_iter()
        .filter(|&name| name != SUPPORTED_EXTENSION)
    {
        let what = if name == "KHR_lights_punctual" {
            "its lights are"
        } else {
            "its data is"
        };
        context.warn(format_args!(
            "the extension {name} is not supported: {what} left out"
        ));
    }
}
