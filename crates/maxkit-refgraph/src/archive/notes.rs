//! Facts about a file that are written as unused entries of its class table, since every release
//! passes over those.

use std::collections::HashMap;

use super::format::StoredClass;
use crate::ids::{ClassId, ClassInfo, Release, SuperClassId};
use crate::link::BatchPosition;

const NOTE: ClassId = ClassId(0x6d6b_6974, 0x6e6f_7465);

const WRITER: SuperClassId = SuperClassId(0);
const FIELDS: SuperClassId = SuperClassId(1);
const OWN_SLOTS: SuperClassId = SuperClassId(2);

/// What the notes of a file say, apart from what they add to its classes.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) written_by: Option<Release>,
    /// By an object's position, how many of its direct slots are no attachments, whatever they hold.
    pub(super) own_slots: HashMap<u32, usize>,
}

impl Notes {
    pub(super) fn is_note(entry: &StoredClass) -> bool {
        entry.id == NOTE
    }

    /// A note that makes no sense is from a later release, and is left out.
    pub(super) fn read(&mut self, note: StoredClass, classes: &mut [StoredClass]) {
        let number = note.version;
        match note.info().super_id {
            WRITER => self.written_by = Some(Release(number)),
            FIELDS if (number as usize) < classes.len() => {
                classes[number as usize].fields = note.name
            }
            OWN_SLOTS => self
                .own_slots
                .extend(note.name.parse().map(|count| (number, count))),
            _ => {}
        }
    }
}

/// Release N of maxkit is version 0.1.N.
pub(super) fn writer() -> StoredClass {
    const RELEASE: u32 = match u32::from_str_radix(env!("CARGO_PKG_VERSION_PATCH"), 10) {
        Ok(release) => release,
        Err(_) => panic!("a version's last part is a number"),
    };
    note(WRITER, RELEASE, "maxkit")
}

pub(super) fn fields(classes: &[StoredClass]) -> impl Iterator<Item = StoredClass> {
    let described = (0..)
        .zip(classes)
        .filter(|(_, class)| !class.fields.is_empty());
    described.map(|(index, class)| note(FIELDS, index, &class.fields))
}

pub(super) fn own_slots(object: BatchPosition, count: usize) -> StoredClass {
    note(OWN_SLOTS, object.0, &count.to_string())
}

fn note(super_id: SuperClassId, number: u32, name: &str) -> StoredClass {
    let id = NOTE;
    StoredClass::new(ClassInfo { id, super_id, name }, number)
}
