//! What another format loses of a scene that was read from glTF.

use maxkit_io::{Error, Warning, WriteContext};
use maxkit_scene::Scene;
use serde_json::Value;

use super::files::SourceFiles;
use crate::extensions::{
    BASIS, CENTRE, INSTANCING, LIGHTS, POINTER, TEXTURE_TRANSFORM, VISIBILITY, WEBP, is_storage,
};
use crate::order::sorted_names;
use crate::schema::{Document, Node};

/// A rounding error in a node's place beyond this many metres shows.
const VISIBLE_ERROR: f64 = 1e-3;

pub(crate) fn warn_of_kept_data(
    scene: &Scene,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let files = SourceFiles::of(scene)?;
    let documents = files.iter().map(|file| file.document());
    let names = documents
        .clone()
        .flat_map(|document| &document.extensions_used);
    // What the scene models is for the other format's writer to warn of.
    let mut carried = files
        .iter()
        .flat_map(|file| file.kept.carried_channels.iter());
    let plays_all = carried.all(|(_, channels)| channels.is_empty());
    let is_modelled = |name: &str| {
        is_storage(name)
            || (name == POINTER && plays_all)
            || [
                BASIS,
                INSTANCING,
                LIGHTS,
                TEXTURE_TRANSFORM,
                VISIBILITY,
                WEBP,
            ]
            .contains(&name)
    };
    for name in &sorted_names(&mut names.filter(|name| !is_modelled(name))) {
        let loss = format_args!("the data of the glTF extension {name} is left out");
        let moves_the_model = name == CENTRE;
        context.warn(
            if moves_the_model {
                Warning::geometry(loss)
            } else {
                Warning::lost(loss)
            }
            .with_class(name),
        );
    }
    let writes_all = context.options().content.nodes.is_none();
    if writes_all && context.nodes(scene)?.len() < scene.nodes().count() {
        context.warn(Warning::lost(
            "nodes outside the default scene are left out",
        ));
    }
    if documents.clone().any(has_extras) {
        context.warn(Warning::lost("custom properties (extras) are left out"));
    }
    if documents
        .clone()
        .any(|document| document.asset.copyright.is_some())
    {
        context.warn(Warning::lost("the copyright notice is left out"));
    }
    if files
        .iter()
        .any(|file| file.kept.meshes.iter().len() < file.document().meshes.len())
    {
        context.warn(Warning::lost("meshes that no node shows are left out"));
    }
    let error = documents
        .flat_map(|document| &document.nodes)
        .map(rounding_error)
        .fold(0.0, f64::max);
    if error > VISIBLE_ERROR {
        context.warn(Warning::geometry(format_args!(
            "nodes far from the origin are misplaced by up to {error:.3} m"
        )));
    }
    Ok(())
}

fn has_extras(document: &Document) -> bool {
    let primitives = document.meshes.iter().flat_map(|mesh| &mesh.primitives);
    let mut extras = ([&document.extras, &document.asset.extras].into_iter())
        .chain(document.scenes.iter().map(|it| &it.extras))
        .chain(document.nodes.iter().map(|it| &it.extras))
        .chain(document.meshes.iter().map(|it| &it.extras))
        .chain(primitives.map(|it| &it.extras))
        .chain(document.materials.iter().map(|it| &it.extras))
        .flatten();
    extras.any(|text| {
        serde_json::from_str(text.get()).map_or(true, |it: Value| it != serde_json::json!({}))
    })
}

fn rounding_error(node: &Node) -> f64 {
    let of_matrix = node.matrix.as_deref().map(|it| [it[12], it[13], it[14]]);
    let place = of_matrix.or(node.translation).unwrap_or_default();
    place
        .into_iter()
        .map(|it| (it - f64::from(it as f32)).abs())
        .fold(0.0, f64::max)
}
