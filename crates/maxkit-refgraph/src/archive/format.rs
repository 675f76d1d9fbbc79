//! The constants and the class table that writer and reader share.

use crate::ids::{ClassId, ClassInfo, SuperClassId};
use crate::link::{LinkKind, SlotList};
use crate::wire::{Malformed, Sink, Source};

pub(super) const MAGIC: [u8; 8] = *b"\x89MKIT\r\n\x1a";
pub(super) const FORMAT_VERSION: u32 = 1;

/// The low bits of a slot hold its kind.
pub(super) const KIND_BITS: u32 = 2;

/// The least that an entry of the class table, or an object, takes.
pub(super) const MIN_RECORD_BYTES: usize = 5;

#[inline]
pub(super) fn kind_code(kind: LinkKind) -> u64 {
    match kind {
        LinkKind::Strong | LinkKind::Attached => 0,
        LinkKind::Weak | LinkKind::Indirect => 1,
        LinkKind::PersistentWeak | LinkKind::PersistentIndirect => 2,
    }
}

#[inline]
pub(super) fn kind_of(list: SlotList, slot: u64) -> Result<LinkKind, Malformed> {
    match (list, slot & ((1 << KIND_BITS) - 1)) {
        (SlotList::Direct, 0) => Ok(LinkKind::Strong),
        (SlotList::Direct, 1) => Ok(LinkKind::Weak),
        (SlotList::Direct, 2) => Ok(LinkKind::PersistentWeak),
        (SlotList::Indirect, 1) => Ok(LinkKind::Indirect),
        (SlotList::Indirect, 2) => Ok(LinkKind::PersistentIndirect),
        _ => Err(Malformed("a slot is of an unknown kind")),
    }
}

/// An entry of the class table.
#[derive(Debug)]
pub(super) struct StoredClass {
    pub(super) id: ClassId,
    super_id: SuperClassId,
    pub(super) version: u32,
    pub(super) name: String,
    /// The layouts of a derived class's fields, which are written as a note.
    pub(super) fields: String,
}

impl StoredClass {
    pub(super) fn new(info: ClassInfo<'_>, version: u32) -> Self {
        Self {
            id: info.id,
            super_id: info.super_id,
            version,
            name: info.name.to_owned(),
            fields: String::new(),
        }
    }

    pub(super) fn info(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: self.id,
            super_id: self.super_id,
            name: &self.name,
        }
    }

    pub(super) fn write(&self, sink: &mut Sink<'_>) {
        for number in [self.id.0, self.id.1, self.super_id.0, self.version] {
            sink.number(number.into());
        }
        sink.counted(self.name.as_bytes());
    }

    pub(super) fn read(source: &mut Source<'_>) -> Result<Self, Malformed> {
        let id = ClassId(source.number_u32()?, source.number_u32()?);
        let (super_id, version) = (SuperClassId(source.number_u32()?), source.number_u32()?);
        let name = str::from_utf8(source.counted()?)
            .map_err(|_| Malformed("a class name is not UTF-8"))?;
        Ok(Self::new(ClassInfo { id, super_id, name }, version))
    }
}
