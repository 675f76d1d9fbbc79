//! The objects that store their mesh.

use maxkit_io::Warning;
use maxkit_scene::MeshObject;

use crate::contents::{ClassKey, Object, superclass};
use crate::controllers::Evaluator;
use crate::mesh::{self, SelectionLevel};
use crate::storage::{ChunkId, Damage};

const MESH: ChunkId = 0x08FE;
const BOOLEAN_RESULT: ChunkId = 0x0150;
const LEVEL: ChunkId = 0x4038;

/// What is evaluated has the same name in every language, as the primitives do.
pub(super) fn class_name(key: ClassKey) -> Option<&'static str> {
    match key {
        ClassKey::EDITABLE_MESH => Some("Editable Mesh"),
        ClassKey::EDITABLE_POLY => Some("Editable Poly"),
        ClassKey::PRO_BOOLEAN => Some("ProBoolean"),
        ClassKey::PRO_CUTTER => Some("ProCutter"),
        _ => None,
    }
}

/// The selection is kept only for modifiers of the file's own, so that it surprises no others.
pub(super) fn read(
    object: Object<'_>,
    is_modified: bool,
    evaluator: &mut Evaluator<'_>,
) -> Result<MeshObject, Damage> {
    object.check()?;
    let (class, chunk) = (object.class().name(), object.chunk());
    let stored = |id| {
        chunk
            .child(id)
            .ok_or_else(|| Damage::new("it holds no mesh"))
    };
    let level = chunk.field(LEVEL).and_then(|mut bytes| bytes.i32());
    let level = level.ok().filter(|_| is_modified).unwrap_or(0);
    let mut notes = Vec::new();
    let mut editable = MeshObject::new(match object.key() {
        ClassKey::EDITABLE_POLY => mesh::read_polygons(
            stored(MESH)?,
            SelectionLevel::of_polygons(level),
            &mut notes,
        ),
        ClassKey::PRO_BOOLEAN | ClassKey::PRO_CUTTER => {
            mesh::read_triangles(stored(BOOLEAN_RESULT)?, SelectionLevel(None), &mut notes)
        }
        _ => mesh::read_triangles(
            stored(MESH)?,
            SelectionLevel::of_triangles(level),
            &mut notes,
        ),
    }?);
    editable.class_name = class_name(object.key()).map(String::from);
    let mut targets = object.slots().flatten();
    if targets.any(|target| target.key().superclass == superclass::POINT3) {
        notes.push(Warning::lost(format!(
            "has a {class} with animated vertices; the frame it was saved at is kept"
        )));
    }
    notes
        .into_iter()
        .for_each(|note| evaluator.note(note.with_class(class)));
    Ok(editable)
}
