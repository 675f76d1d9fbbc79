//! Facts about a file that are written as unused entries of its class table, since every release
//! passes over those.

use super::format::StoredClass;
use crate::ids::{ClassId, ClassInfo, Release, SuperClassId};

const NOTE: ClassId = ClassId(0x6d6b_6974, 0x6e6f_7465);

const WRITER: SuperClassId = SuperClassId(0);

/// What the notes of a file say.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) written_by: Option<Release>,
}

impl Notes {
    pub(super) fn is_note(entry: &StoredClass) -> bool {
        entry.id == NOTE
    }

    /// A note of an unknown kind is from a later release, and is left out.
    pub(super) fn read(&mut self, note: &StoredClass) {
        if note.info().super_id == WRITER {
            self.written_by = Some(Release(note.version));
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

fn note(super_id: SuperClassId, number: u32, name: &str) -> StoredClass {
    let id = NOTE;
    StoredClass::new(ClassInfo { id, super_id, name }, number)
}
