//! Warnings for what a document holds and a scene cannot.

use std::collections::BTreeSet;

use super::document::SUPPORTED_EXTENSION;
use super::hierarchy::Hierarchy;
use crate::schema::Document;
use maxkit_io::WarningKind::{Geometry, Lost};
use maxkit_io::{ReadContext, Warning};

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
            Lost,
            "scenes other than the default",
            document.scenes.len().saturating_sub(1),
        ),
        (
            Geometry,
            "nodes outside the default scene",
            nodes.len() - hierarchy.top_down().len(),
        ),
        (
            Lost,
            "meshes that no node of the scene shows",
            meshes.len().saturating_sub(shown_meshes),
        ),
        (Lost, "animations", document.animations.len()),
        (Geometry, "skins", document.skins.len()),
        (
            Geometry,
            "morph targets",
            primitives.map(|primitive| primitive.targets.len()).sum(),
        ),
        (Lost, "cameras", document.cameras.len()),
        (Lost, "custom properties (extras)", extras.flatten().count()),
    ];
    for (kind, what, count) in counts.into_iter().filter(|&(_, _, count)| count > 0) {
        context.warn(Warning::new(
            kind,
            format_args!("{what} are left out: the file has {count}"),
        ));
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
        context.warn(
            Warning::lost(format_args!(
                "the extension {name} is not supported: {what} left out"
            ))
            .with_class(name),
        );
    }
}
