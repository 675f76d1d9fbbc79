//! The methods of [`ChunkReader`].

use std::fmt;

use bytemuck::Pod;
use maxkit_containers::Tab;
use serde::Deserialize;

use crate::handle::AnyHandle;
use crate::link::{LinkKind, RawLink, Slot, SlotList};
use crate::model::{ChunkReader, Graph, PostLoad};
use crate::payload::{PayloadError, Tag};

impl<'a> ChunkReader<'a> {
    /// The version of the class that the object was saved as. It is never newer than
    /// [`Class::VERSION`](crate::Class::VERSION).
    pub fn version(&self) -> u32 {
        self.payload.version
    }

    /// Whether a chunk with this tag is still unread.
    pub fn contains(&self, tag: Tag) -> bool {
        self.payload.next_unread(tag).is_some()
    }

    /// Reads a chunk that [`ChunkWriter::value`](crate::ChunkWriter::value) wrote.
    ///
    /// # Errors
    /// If the chunk is missing, is not exactly one `T`, or is past the writer's limits.
    #[inline]
    pub fn value<T: Deserialize<'a>>(&mut self, tag: Tag) -> Result<T, PayloadError> {
        self.payload.value(tag)
    }

    /// Borrows a chunk's bytes, without a copy.
    ///
    /// # Errors
    /// If the chunk is missing.
    pub fn bytes(&mut self, tag: Tag) -> Result<&'a [u8], PayloadError> {
        self.payload.take(tag)
    }

    /// Reads a chunk that [`ChunkWriter::array`](crate::ChunkWriter::array) wrote, with one copy.
    /// The array converts to a `Vec` for free.
    ///
    /// # Errors
    /// If the chunk is missing or is not a whole number of `T`, if memory runs out, or where the
    /// writer fails.
    pub fn array<T: Pod>(&mut self, tag: Tag) -> Result<Tab<T>, PayloadError> {
        self.payload.array(tag)
    }

    /// The length of one of the object's lists of slots.
    pub fn slot_count(&self, list: SlotList) -> usize {
        self.payload.contents.slots[list as usize].len()
    }

    /// Inserts a null slot that the saved version lacked, into the list for its kind.
    ///
    /// # Errors
    /// If the index is past the list's length.
    pub fn insert_slot(&mut self, index: usize, kind: LinkKind) -> Result<(), PayloadError> {
        let slots = &mut self.payload.contents.slots[kind.list() as usize];
        check_slot(kind.list().slot(index), slots.len() + 1)?;
        slots.insert(index, RawLink { kind, target: None });
        Ok(())
    }

    /// Removes a slot that the class no longer has. Its target stays in the graph.
    ///
    /// # Errors
    /// If the slot is out of range.
    pub fn remove_slot(&mut self, slot: Slot) -> Result<(), PayloadError> {
        let slots = &mut self.payload.contents.slots[slot.list() as usize];
        check_slot(slot, slots.len())?;
        slots.remove(slot.index());
        Ok(())
    }

    /// Moves a slot within its list, so that it has the index `to` afterwards.
    ///
    /// # Errors
    /// If either position is out of range.
    #[doc(alias = "RemapRefOnLoad")]
    pub fn move_slot(&mut self, from: Slot, to: usize) -> Result<(), PayloadError> {
        let slots = &mut self.payload.contents.slots[from.list() as usize];
        check_slot(from, slots.len())?;
        check_slot(from.list().slot(to), slots.len())?;
        let moved = slots.remove(from.index());
        slots.insert(to, moved);
        Ok(())
    }

    /// Adds a callback that gets the graph and this object once all objects and links exist.
    ///
    /// Lower priorities run first, and equal ones in the order they were added. A callback is
    /// skipped if an earlier one deleted its object. Its error fails the load.
    #[doc(alias = "RegisterPostLoadCallback")]
    pub fn add_post_load(
        &mut self,
        priority: i32,
        callback: impl FnOnce(&mut Graph, AnyHandle) -> Result<(), PayloadError> + 'static,
    ) {
        if let Some(post_loads) = &mut self.post_loads {
            post_loads.push(PostLoad {
                priority,
                object: self.object,
                run: Box::new(callback),
            });
        }
    }
}

fn check_slot(slot: Slot, end: usize) -> Result<(), PayloadError> {
    if slot.index() < end {
        Ok(())
    } else {
        Err(PayloadError::new(format!("{slot} is out of range")))
    }
}

impl fmt::Debug for ChunkReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChunkReader")
            .field("version", &self.version())
            .finish_non_exhaustive()
    }
}
