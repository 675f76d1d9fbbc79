//! A file's nodes, objects and materials as a scene.

mod editable_meshes;
mod library;
mod materials;
mod modifiers;
mod node_data;
mod nodes;
mod non_geometry;
mod objects;
mod real_world;
mod skeletons;
mod stack_state;
mod stacks;
mod timeline;
mod unit;

use maxkit_io::{Error, ReadContext, Warning, evaluation_warnings};
use maxkit_scene::{Scene, Unit};

use super::contents::{ClassKey, Document};
use super::storage::{Budget, Container};
use super::summary::Description;
use super::totals;

/// Adds the file's nodes to `scene`, and returns the unit that they are in.
pub(crate) fn read(
    bytes: &[u8],
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    let limits = context.limits();
    let budget = Budget::new(limits);
    let mut container = Container::open(bytes)?;
    let document = Document::read(&mut container, limits, &budget)?;
    timeline::read(&mut container, &budget, scene, context)?;
    if let Some(damage) = &document.assets.damage {
        context.warn(Warning::lost(format!(
            "the table of external files is damaged ({damage}); its later entries are lost"
        )));
    }
    if document.is_library {
        library::add_samples(&document, &budget, scene, context)?;
        return Ok(Some(Unit::INCH));
    }
    let added = nodes::add_all(&document, &budget, scene, context)?;
    let handles = Vec::from_iter(added.iter().map(|&(node, _)| node));
    let in_english = document.translator();
    for warning in evaluation_warnings(scene, &handles) {
        context.warn(in_english(warning));
    }
    if let Some(stated) = Description::of(&mut container, &budget).vertex_total {
        let mut objects = document.objects();
        let has_rig = objects.any(|object| non_geometry::is_rig_part(object.key()));
        totals::check(stated, has_rig, &added, scene, context);
    }
    let stored_unit = document
        .objects_of(ClassKey::SCENE)
        .last()
        .map_or(Ok(None), unit::read);
    let unit = stored_unit.unwrap_or_else(|damage| {
        context.warn(Warning::geometry(format!(
            "the system unit is damaged ({damage}); inches are assumed"
        )));
        None
    });
    Ok(Some(unit.unwrap_or(Unit::INCH)))
}
