//! From a scene to a file that Khronos's validator accepts.

mod animation;
mod cameras_and_lights;
mod carried;
mod export;
mod material;
mod mesh;
mod node_table;
mod nodes;
mod objects;
mod organisation;
mod output;
mod scenes;
mod skins;
mod source;
mod tree;

use std::collections::HashSet;
use std::io::Write;

use maxkit_bake::plan::Plan;
use maxkit_bake::{BakedScene, Target};
use maxkit_io::{Error, UpAxis, WriteContext};
use maxkit_scene::{Material, Scene, Unit};

use crate::remainder::Origin;
use export::Export;
use node_table::NodeTable;
pub(crate) use output::Container;
use output::Output;
pub(crate) use output::container::own_side_files;
use source::files::SourceFiles;
pub(crate) use source::losses::warn_of_kept_data;

pub(crate) fn write(
    scene: &Scene,
    container: Container,
    out: &mut dyn Write,
    context: &mut WriteContext<'_>,
) -> Result<(), Error> {
    let chosen = context.options().content.nodes.as_deref();
    let mut plan = Plan::new(scene, chosen)?;
    let files = files_in_use(scene, &plan)?;
    let node_table = NodeTable::new(scene, &files, &mut plan)?;
    let animations = node_table.add_animations(scene, &files, &mut plan);
    let mut target = Target::new("glTF");
    (target.up, target.unit) = (UpAxis::Y, Some(Unit::METRE));
    (target.starts_at_zero, target.limits) = (true, context.limits().clone());
    target.monitor = context.options().monitor.clone();
    let baked = BakedScene::with_plan(scene, &plan, &target)?;
    drop(plan);
    let mut export = Export::new(scene, &files, &node_table, &baked, chosen.is_none());
    let mut output = Output::new(container, context);

    for (at, file) in files
        .iter()
        .filter(|file| file.has_unreferenced_data())
        .enumerate()
    {
        match at {
            0 => source::accessors::add_unreferenced(file, &mut output)?,
            _ => file.note_renumbering(),
        }
    }
    for file in export.complete_files() {
        export.materials.add_all_of(file, &mut output)?;
    }
    let renumberings = carried::document::add_header(&mut export, &mut output)?;
    baked.problems.iter().for_each(|it| output.warn(it.clone()));
    let mut tree = nodes::add_all(&mut export, &mut output)?;
    organisation::add_all(&mut tree, &export, &mut output)?;
    objects::add_all(&mut tree, &mut export, &mut output)?;
    animation::add_all(animations, &renumberings, &mut export, &mut output)?;

    scenes::add_all(&tree, &export, &mut output);
    carried::document::warn_of_renumbering(&renumberings, &mut output);
    output.document.nodes = tree.nodes;
    carried::document::hand_packets_to_nodes(&export, &mut output);
    carried::references::renumber_all(&renumberings, &export, &mut output)?;
    carried::centres::reconcile(&export, &mut output);

    let buffer = files
        .iter()
        .find_map(|file| file.document().buffers.first());
    output::container::write(
        output,
        buffer.map(|buffer| buffer.label()).unwrap_or_default(),
        out,
    )
}

/// A file whose nodes are all gone, or are not chosen, adds nothing to the output.
fn files_in_use(scene: &Scene, plan: &Plan) -> Result<SourceFiles, Error> {
    let (mut used, mut materials) = (HashSet::new(), HashSet::new());
    for &node in plan.nodes.iter().flat_map(|it| &it.objects) {
        used.extend(Origin::of(&scene[node].app_data).map(|origin| origin.file));
        materials.extend(scene.material(node)?);
    }
    // But a node from elsewhere may have one of its materials, alone or in a list.
    let graph = scene.graph();
    for material in materials {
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
    let mut files = SourceFiles::of(scene)?;
    files.retain(|file| used.contains(&file.kept.id) || file.document().nodes.is_empty());
    Ok(files)
}
