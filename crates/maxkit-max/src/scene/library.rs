//! Material libraries, which have no nodes.

use std::collections::HashSet;

use maxkit_io::{Error, ReadContext, Warning};
use maxkit_math::{Matrix3, Point3};
use maxkit_scene::{Node, Scene, SphereObject};

use super::materials::{Materials, VertexColors, material_name};
use crate::contents::{ClassKey, Document, Object, superclass};
use crate::storage::Budget;

const SAMPLE_RADIUS: f32 = 10.0;
const SAMPLES_IN_A_ROW: usize = 6;
/// The memory that a node comes to take.
const SAMPLE_BYTES: usize = 1024;

/// Adds each material on a sphere of its name, since other formats keep only what a node shows.
pub(super) fn add_samples(
    document: &Document,
    budget: &Budget,
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<(), Error> {
    let list = document.objects_of(ClassKey::MATERIAL_LIBRARY).last();
    let entries = list.into_iter().flat_map(|list| list.slots().flatten());
    let mut materials = Materials::new(document, budget, context.files());
    let (mut count, mut seen) = (0, HashSet::new());
    for entry in entries.flat_map(with_parts) {
        budget.spend(1, || "the library".into())?;
        if !seen.insert(entry.index) {
            continue;
        }
        let name = material_name(entry);
        let subject = format!("material \"{name}\"");
        budget.spend(SAMPLE_BYTES + name.len() + entry.chunk_count(), || {
            subject.clone()
        })?;
        if entry.key().superclass != superclass::MATERIAL {
            let class = entry.class().name();
            let text = format!("the library's {class} \"{name}\" is no material; it is left out");
            context.warn(Warning::lost(text).with_class(entry.class().english_name()));
            continue;
        }
        let material = materials.get(entry, VertexColors::Hidden, &subject, scene)?;
        let [column, row] = [count % SAMPLES_IN_A_ROW, count / SAMPLES_IN_A_ROW];
        let mut sample = Node::new(name);
        let place = Point3::new(column as f32, 0.0, -(row as f32));
        sample.transform = Matrix3::from_translation(place * (2.5 * SAMPLE_RADIUS));
        let sample = scene.add_node(sample);
        let sphere = scene.add(SphereObject::new(SAMPLE_RADIUS));
        scene.set_object(sample, sphere)?;
        scene.set_material(sample, Some(material))?;
        count += 1;
        for (name, note) in materials.take_notes() {
            let message = format!("material \"{name}\" {note}");
            budget.spend(message.len(), || subject.clone())?;
            context.warn(note.with_message(message).with_node(&scene[sample].name));
        }
    }
    context.warn(Warning::note(match count {
        0 => "this is a material library, and it holds no material",
        _ => "this is a material library, so each material is put on a sphere of its name",
    }));
    Ok(())
}

/// A sphere shows only one part of a Multi/Sub-Object, so each part gets its own as well.
fn with_parts(entry: Object<'_>) -> impl Iterator<Item = Object<'_>> {
    let slots = (entry.key() == ClassKey::MULTI_MATERIAL).then(|| entry.slots().flatten());
    let parts = slots.into_iter().flatten();
    std::iter::once(entry).chain(parts.filter(|it| it.key().superclass == superclass::MATERIAL))
}
