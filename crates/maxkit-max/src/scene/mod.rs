//! A file's nodes, objects and materials as a scene.

mod attributes;
mod editable_meshes;
mod library;
mod materials;
mod modifiers;
mod node_data;
mod nodes;
mod non_geometry;
mod objects;
mod organisation;
mod presentation;
mod real_world;
mod skeletons;
mod stack_state;
mod stacks;
mod timeline;
mod unit;
mod view;

pub(crate) use unit::unit_scale;

use maxkit_io::{Error, ReadContext, Warning, evaluation_warnings};
use maxkit_scene::{Scene, Unit};

use super::contents::{ClassKey, Document, XrefScene};
use super::storage::{Budget, Container, Damage};
use super::summary::Description;
use super::totals;

/// Whether a file's settings become the scene's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileRole {
    Main,
    /// Another file shows it, so only its nodes count.
    Xref,
}

/// What is left to do once a file's nodes are in the scene.
pub(crate) struct FileSummary {
    /// The unit that the nodes are still in.
    pub(crate) unit: Unit,
    pub(crate) xrefs: Vec<Result<XrefScene, Damage>>,
}

/// Adds the file's own nodes to `scene`.
pub(crate) fn read(
    bytes: &[u8],
    role: FileRole,
    budget: &Budget,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<FileSummary, Error> {
    let limits = context.limits();
    let mut container = Container::open(bytes)?;
    let document = Document::read(&mut container, limits, budget)?;
    let config = match role {
        FileRole::Main => timeline::read(&mut container, budget, scene, context)?,
        FileRole::Xref => Vec::new(),
    };
    let slider = timeline::slider_time(&config);
    if let Some(damage) = &document.assets.damage {
        context.warn(Warning::lost(format!(
            "the table of external files is damaged ({damage}); its later entries are lost"
        )));
    }
    if document.is_library {
        library::add_samples(&document, budget, scene, context)?;
        return Ok(FileSummary {
            unit: Unit::INCH,
            xrefs: Vec::new(),
        });
    }
    let added = nodes::add_all(&document, slider, budget, scene, context)?;
    let handles = Vec::from_iter(added.iter().map(|&(node, _)| node));
    let in_english = document.translator();
    maxkit_io::evaluate(scene, &handles, &context.options().monitor)?;
    for warning in evaluation_warnings(scene, &handles) {
        context.warn(in_english(warning));
    }
    if let Some(stated) = Description::of(&mut container, budget).vertex_total {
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
    let unit = unit.unwrap_or(Unit::INCH);
    if role == FileRole::Main {
        let node_at = |index| {
            let node = document.objects().next()?.resolve(index).ok()??;
            let mut nodes = document.objects_of(ClassKey::NODE);
            Some(handles[nodes.position(|it| it.index == node.index)?])
        };
        presentation::read(&mut container, &config, unit, &node_at, budget, scene)?;
    }
    let xrefs = XrefScene::all_in(&document, budget);
    budget.spend(0, || "the list of XRef scenes".into())?;
    Ok(FileSummary { unit, xrefs })
}
