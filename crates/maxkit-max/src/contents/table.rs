//! The index of a file's objects and of the links between them.

use std::collections::HashMap;
use std::ops::Range;

use maxkit_io::{Error, ErrorKind, Limits};

use super::class_key::ClassKey;
use super::directory::Class;
use crate::storage::{Budget, Chunk, ChunkId, Chunks, Cursor, Damage, Inspection};

const OBJECT_SPACE_STACK: ChunkId = 0x2032;
const WORLD_SPACE_STACK: ChunkId = 0x2033;
const DENSE_SLOTS: ChunkId = 0x2034;
const SPARSE_SLOTS: ChunkId = 0x2035;
const CUSTOM_ATTRIBUTES: ChunkId = 0x21B0;
const CUSTOM_ATTRIBUTES_INDEX: ChunkId = 0x1020;
const NODE_PARENT: ChunkId = 0x0960;

/// An object's chunks lie in its own, which lies in the scene's.
const OBJECT_CHILD_DEPTH: usize = 3;
/// The memory that an object and a slot come to take, here and in a graph.
const OBJECT_BYTES: usize = 384;
const SLOT_BYTES: usize = 32;

/// An object's place in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ObjectIndex(u32);

impl ObjectIndex {
    pub(crate) fn get(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) id: ChunkId,
    pub(super) class: usize,
    /// Where its payload lies in the scene stream.
    pub(super) bytes: Range<usize>,
    pub(super) is_container: bool,
    pub(super) chunk_count: usize,
    /// Where its slots lie in [`Table::slots`].
    pub(super) slots: Range<usize>,
    pub(super) parent: Option<ObjectIndex>,
    pub(super) custom_attributes: Option<ObjectIndex>,
    pub(super) damage: Option<Damage>,
}

#[derive(Debug)]
pub(super) struct Table {
    pub(super) classes: Vec<Class>,
    pub(super) entries: Vec<Entry>,
    pub(super) slots: Vec<Option<ObjectIndex>>,
    object_count: u32,
}

impl Table {
    /// Indexes `objects`, which begin at `offset` in their stream.
    pub(super) fn read(
        mut objects: Chunks<'_>,
        offset: usize,
        classes: Vec<Class>,
        limits: &Limits,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let end = offset + objects.rest().len();
        let object_count = pay_for_objects(objects.clone(), budget)?;
        let mut table = Self {
            classes,
            entries: Vec::new(),
            slots: Vec::new(),
            object_count,
        };
        table.entries.try_reserve_exact(object_count as usize)?;
        let listed_classes = table.classes.len();
        let (mut unlisted_classes, mut ancestors) = (HashMap::new(), Vec::new());
        while let Some(chunk) = objects.next() {
            let class = match usize::from(chunk.id) {
                listed if listed < listed_classes => listed,
                _ => *unlisted_classes.entry(chunk.id).or_insert_with(|| {
                    table.classes.push(unlisted_class(chunk.id));
                    table.classes.len() - 1
                }),
            };
            let inspection =
                (chunk.children()).inspect(OBJECT_CHILD_DEPTH, limits, &mut ancestors)?;
            table.add(chunk, class, end - objects.rest().len(), inspection, budget)?;
        }
        Ok(table)
    }

    pub(super) fn indices(&self) -> impl Iterator<Item = ObjectIndex> + use<> {
        (0..self.object_count).map(ObjectIndex)
    }

    /// The object that a stored number means. -1 is null.
    pub(super) fn resolve(&self, stored: i32) -> Result<Option<ObjectIndex>, Damage> {
        match u32::try_from(stored) {
            Ok(index) if index < self.object_count => Ok(Some(ObjectIndex(index))),
            _ if stored == -1 => Ok(None),
            _ => Err(Damage::new(format!(
                "it refers to object {stored}, of {}",
                self.object_count
            ))),
        }
    }

    fn add(
        &mut self,
        chunk: Chunk<'_>,
        class: usize,
        end: usize,
        inspection: Inspection,
        budget: &Budget,
    ) -> Result<(), Error> {
        let first_slot = self.slots.len();
        let mut entry = Entry {
            id: chunk.id,
            class,
            bytes: end - chunk.payload.len()..end,
            is_container: chunk.is_container,
            chunk_count: inspection.chunk_count,
            slots: first_slot..first_slot,
            parent: None,
            custom_attributes: None,
            damage: inspection.damage,
        };
        let is_node = self.classes[class].key == ClassKey::NODE;
        for child in chunk.children() {
            let link = |mut cursor: Cursor<'_>| self.resolve(cursor.i32()?);
            let outcome = match child.id {
                DENSE_SLOTS | SPARSE_SLOTS if self.slots.len() == first_slot => {
                    self.reserve_slots(child, budget)?;
                    self.fill_slots(child, first_slot)
                }
                CUSTOM_ATTRIBUTES if child.is_container => child
                    .field(CUSTOM_ATTRIBUTES_INDEX)
                    .and_then(link)
                    .map(|link| entry.custom_attributes = link),
                NODE_PARENT if is_node => link(child.cursor()).map(|link| entry.parent = link),
                _ => continue,
            };
            entry.damage = entry.damage.or(outcome.err());
        }
        entry.slots.end = self.slots.len();
        self.classes[class].object_count += 1;
        self.entries.push(entry);
        Ok(())
    }

    fn reserve_slots(&mut self, table: Chunk<'_>, budget: &Budget) -> Result<(), Error> {
        let count = match table.id {
            DENSE_SLOTS => table.payload.len() / 4,
            _ => table.cursor().u32().unwrap_or(0) as usize,
        };
        let object = self.entries.len();
        budget.spend(count.saturating_mul(SLOT_BYTES), || {
            format!("object {object}, with {count} reference slots,")
        })?;
        self.slots.try_reserve(count)?;
        self.slots.resize(self.slots.len() + count, None);
        Ok(())
    }

    /// A bad entry leaves its own slot null, and the others are still read.
    fn fill_slots(&mut self, table: Chunk<'_>, first_slot: usize) -> Result<(), Damage> {
        let words = table.payload.as_chunks().0;
        let mut damage = None;
        let mut set = |slot: usize, target: [u8; 4]| {
            let target = self.resolve(i32::from_le_bytes(target));
            match (self.slots[first_slot..].get_mut(slot), target) {
                (Some(slot), Ok(target)) => *slot = target,
                (_, Err(cause)) => damage = Some(cause),
                (None, _) => damage = Some(Damage::new(format!("it has no slot {slot}"))),
            }
        };
        if table.id == DENSE_SLOTS {
            words
                .iter()
                .enumerate()
                .for_each(|(slot, &target)| set(slot, target));
        } else {
            for &[slot, target] in words.get(1..).unwrap_or_default().as_chunks().0 {
                set(u32::from_le_bytes(slot) as usize, target);
            }
        }
        damage.map_or(Ok(()), Err)
    }
}

/// Counts the objects, and spends what each takes beyond its bytes in the file.
fn pay_for_objects(mut objects: Chunks<'_>, budget: &Budget) -> Result<u32, Error> {
    let mut count = 0_usize;
    for object in objects.by_ref() {
        count += 1;
        budget.owe(OBJECT_BYTES.saturating_sub(object.payload.len()));
    }
    objects.finish().map_err(|damage| {
        Error::new(
            ErrorKind::Invalid,
            format!("the scene is damaged at object {count}: {damage}"),
        )
    })?;
    budget.spend(0, || format!("a scene of {count} objects"))?;
    u32::try_from(count).map_err(|cause| Error::new(ErrorKind::Limit, cause))
}

fn unlisted_class(id: ChunkId) -> Class {
    match id {
        OBJECT_SPACE_STACK => {
            Class::built_in(ClassKey::OBJECT_SPACE_STACK, "Derived Object".into())
        }
        WORLD_SPACE_STACK => {
            Class::built_in(ClassKey::WORLD_SPACE_STACK, "WSM Derived Object".into())
        }
        _ => {
            let key = ClassKey {
                superclass: 0,
                id: [id.into(), 0],
            };
            Class::built_in(key, format!("Unlisted class {id:#06X}"))
        }
    }
}
