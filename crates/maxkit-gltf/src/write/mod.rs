//! From a scene to a file that Khronos's validator accepts.

mod animation;
mod attributes;
mod bodies;
mod buffer;
mod carried;
mod carried_meshes;
mod container;
mod deformers;
mod export;
mod faces;
mod files;
mod geometry;
mod image_type;
mod images;
mod indices;
mod layers;
mod losses;
mod materials;
mod meshes;
mod nodes;
mod normals;
mod objects;
mod optics;
mod output;
mod overlay;
mod pools;
mod primitives;
mod roster;
mod shown;
mod skins;
mod tangents;
mod targets;
mod textures;
mod top;
mod transfer;
mod transform;
mod tree;
mod values;
mod vertices;

use std::collections::HashSet;
use std::io::Write;

use maxkit_io::{Error, WriteContext};
use maxkit_scene::{Material, Scene, Unit};

use crate::kept::Origin;
use animation::Clip;
pub(crate) use container::own_side_files;
use export::Export;
use files::Files;
pub(crate) use losses::warn_of_kept_data;
use nodes::Rest;
pub(crate) use output::Container;
use output::Output;
use roster::{Choice, Roster};

pub(crate) fn write(
    scene: &Scene,
    container: Container,
    out: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let chosen = context.options().content.nodes.as_deref();
    let choice = Choice::new(scene, chosen)?;
    let metres_per_unit = scene.unit().map_or(1.0, Unit::metres);
    let files = files_in_use(scene, &choice)?;
    let roster = Roster::new(scene, &files, &choice, metres_per_unit)?;
    let mut export = Export::new(scene, &files, &roster, chosen.is_none(), metres_per_unit);
    let mut output = Output::new(container, context);

    let has_strays = |file: &&files::File| {
        !(file.kept.stray_accessors.is_empty() && file.kept.stray_views.is_empty())
    };
    for (at, file) in files.iter().filter(has_strays).enumerate() {
        match at {
            0 => carried::add_strays(file, &mut output)?,
            _ => file.note_renumbering(),
        }
    }
    for file in export.whole_files() {
        export.materials.add_all_of(file, &mut output)?;
    }
    top::add_header(&mut export, &mut output)?;
    let rests = roster.entries.iter().map(|entry| Rest::of(entry, &export));
    let mut rests = rests.collect::<Result<Vec<_>, _>>()?;
    let clips = Clip::find_all(&mut rests, &export, &mut output)?;
    let (mut tree, tops) = nodes::place_all(&rests, &mut export, &mut output)?;
    let morphing = objects::add_all(&mut tree, &mut export, &mut output)?;
    animation::add_all(clips, &tops, &morphing, &mut export, &mut output)?;
    top::add_scenes(&tree, &tops, &export, &mut output);
    top::warn_of_renumbering(&export, &mut output);
    output.document.nodes = tree.nodes;

    let buffer = files
        .iter()
        .find_map(|file| file.document().buffers.first());
    container::write(
        output,
        buffer.map(|buffer| buffer.label()).unwrap_or_default(),
        out,
    )
}

/// A file whose nodes are all gone, or are not chosen, adds nothing to the output.
fn files_in_use(scene: &Scene, choice: &Choice) -> Result<Files, Error> {
    let (mut used, mut worn) = (HashSet::new(), HashSet::new());
    for &node in &choice.shown {
        used.extend(Origin::of(&scene[node].app_data).map(|origin| origin.file));
        worn.extend(scene.material(node)?);
    }
    // But a node from elsewhere may wear one of its materials, alone or in a list.
    let graph = scene.graph();
    for material in worn {
        let parts = graph
            .links(material)
            .into_iter()
            .flatten()
            .filter_map(|(_, link)| link.target);
        let parts = parts
            .chain([material])
            .filter_map(|it| graph.get_any(it).ok()?.downcast_ref::<Material>());
        used.extend(parts.filter_map(|it| Some(Origin::of(&it.app_data)?.file)));
    }
    let mut files = Files::of(scene)?;
    files.retain(|file| used.contains(&file.kept.id) || file.document().nodes.is_empty());
    Ok(files)
}
