//! Reading an archive's objects into places that were made for them.

use std::sync::Arc;

use super::error::LoadError;
use super::format::{KIND_BITS, StoredClass, kind_of};
use super::registry::LoadFn;
use super::stand_in::StandIn;
use crate::handle::AnyHandle;
use crate::limits::LoadLimits;
use crate::link::{BatchPosition, LinkKind, RawLink, SlotList};
use crate::model::{ChunkReader, Graph, Object};
use crate::payload::{Chunk, Payload, Tag};
use crate::topology::Batch;
use crate::wire::{Malformed, Source};

pub(super) struct FileClass {
    pub(super) stored: Arc<StoredClass>,
    pub(super) load: Option<LoadFn>,
    pub(super) is_attachment: bool,
}

pub(super) struct ObjectReader<'a> {
    pub(super) source: Source<'a>,
    pub(super) input: ChunkReader<'a>,
    /// The handle of each object of the file.
    objects: &'a [AnyHandle],
    pub(super) batch: Batch,
    /// Whether every direct link so far leads to an earlier object.
    pub(super) is_in_dependency_order: bool,
    pub(super) stand_ins: Vec<AnyHandle>,
    limits: LoadLimits,
    slots_read: usize,
    handles_read: usize,
    /// By position, or empty if the file has no attachment class.
    is_attachment: Vec<bool>,
}

impl<'a> ObjectReader<'a> {
    pub(super) fn new(source: Source<'a>, objects: &'a [AnyHandle], limits: LoadLimits) -> Self {
        let input = ChunkReader {
            payload: Payload::default(),
            object: AnyHandle::DANGLING,
            post_loads: Vec::new(),
        };
        Self {
            source,
            input,
            objects,
            batch: Batch::new(objects.iter().map(|object| object.node)),
            is_in_dependency_order: true,
            stand_ins: Vec::new(),
            limits,
            slots_read: 0,
            handles_read: 0,
            is_attachment: Vec::new(),
        }
    }

    /// Looks ahead for the objects that are attachments, since a link may lead forward to one.
    pub(super) fn find_attachments(&mut self, classes: &[FileClass]) -> Result<(), LoadError> {
        if !classes.iter().any(|class| class.is_attachment) {
            return Ok(());
        }
        let mut source = Source {
            rest: self.source.rest,
        };
        let skip_numbers = |source: &mut Source<'_>| {
            (0..source.count(1)?).try_for_each(|_| source.number().map(drop))
        };
        for _ in self.objects {
            let class = classes.get(source.number_u32()? as usize >> 1);
            self.is_attachment
                .push(class.is_some_and(|class| class.is_attachment));
            skip_numbers(&mut source)?;
            skip_numbers(&mut source)?;
            while source.optional_u32()?.is_some() {
                source.counted()?;
            }
            skip_numbers(&mut source)?;
        }
        Ok(())
    }

    /// Takes the attachments out of the slots, so that the class's `load` does not see them.
    #[inline]
    fn take_attachments(&mut self) -> Vec<RawLink<BatchPosition>> {
        if self.is_attachment.is_empty() {
            return Vec::new();
        }
        let is_attached = |link: &mut RawLink<BatchPosition>| {
            let is_attachment = |BatchPosition(position)| self.is_attachment[position as usize];
            link.kind.is_strong() && link.target.is_some_and(is_attachment)
        };
        let direct = &mut self.input.payload.slots[SlotList::Direct as usize];
        let kind = LinkKind::Attached;
        let attached = direct.extract_if(.., is_attached);
        attached.map(|link| RawLink { kind, ..link }).collect()
    }

    /// Reads the next object into the batch, leaving the ranks to the caller. Returns its class's index.
    #[inline]
    pub(super) fn read(
        &mut self,
        graph: &mut Graph,
        classes: &[FileClass],
        position: usize,
    ) -> Result<u32, LoadError> {
        let header = self.source.number_u32()?;
        let class = classes
            .get(header as usize >> 1)
            .ok_or(Malformed("a class index is out of range"))?;
        self.read_slots(position)?;
        let attachments = self.take_attachments();
        let chunks = list_chunks(
            &mut self.source,
            &mut self.input.payload.chunks,
            self.limits.chunks,
        )?;
        self.input.payload.handles.clear();
        for _ in 0..self.handle_count()? {
            let handle = self.reference()?.unwrap_or(AnyHandle::DANGLING);
            self.input.payload.handles.push(handle);
        }
        self.input.payload.version = class.stored.version;
        self.input.object = self.objects[position];
        let data: Box<dyn Object> = match class.load.map(|load| load(&mut self.input)) {
            Some(Ok(data)) => data,
            Some(Err(cause)) if !cause.is_missing_load() => {
                let class = class.stored.name.clone();
                return Err(LoadError::Object {
                    position,
                    class,
                    cause,
                });
            }
            _ => {
                self.stand_ins.push(self.input.object);
                Box::new(StandIn {
                    class: class.stored.clone(),
                    chunks: chunks.into(),
                    handles: self.input.payload.handles[..].into(),
                })
            }
        };
        self.input.payload.slots[SlotList::Direct as usize].extend(attachments);
        let node = self.input.object.node;
        graph.data[node.index()] = Some(data);
        graph.topology[node].pinned = header & 1 == 1;
        for list in SlotList::BOTH {
            let links = &self.input.payload.slots[list as usize];
            self.batch.fill(&mut graph.topology, node, list, links);
        }
        Ok(header >> 1)
    }

    #[inline]
    pub(super) fn handle_count(&mut self) -> Result<usize, LoadError> {
        let count = self.source.count(1)?;
        self.handles_read += count;
        LoadError::check_limit("handles", self.handles_read, self.limits.handles)?;
        Ok(count)
    }

    #[inline]
    pub(super) fn reference(&mut self) -> Result<Option<AnyHandle>, Malformed> {
        let number = self.source.number()?;
        let position = self.position_numbered(number)?;
        Ok(position.map(|BatchPosition(position)| self.objects[position as usize]))
    }

    #[inline]
    fn position_numbered(&self, number: u64) -> Result<Option<BatchPosition>, Malformed> {
        if number > self.objects.len() as u64 {
            return Err(Malformed("an object number is out of range"));
        }
        Ok((number as u32).checked_sub(1).map(BatchPosition))
    }

    #[inline]
    fn read_slots(&mut self, position: usize) -> Result<(), LoadError> {
        for list in SlotList::BOTH {
            let count = self.source.count(1)?;
            self.slots_read += count;
            LoadError::check_limit("slots", self.slots_read, self.limits.slots)?;
            self.input.payload.slots[list as usize].clear();
            for _ in 0..count {
                let slot = self.source.number()?;
                self.is_in_dependency_order &=
                    list == SlotList::Indirect || slot >> KIND_BITS <= position as u64;
                let target = self.position_numbered(slot >> KIND_BITS)?;
                self.input.payload.slots[list as usize].push(RawLink {
                    kind: kind_of(list, slot)?,
                    target,
                });
            }
        }
        Ok(())
    }
}

/// Lists an object's chunks, and returns their bytes without the end mark.
#[inline]
pub(super) fn list_chunks<'a>(
    source: &mut Source<'a>,
    chunks: &mut Vec<Chunk<'a>>,
    limit: usize,
) -> Result<&'a [u8], LoadError> {
    chunks.clear();
    let start = source.rest;
    let mut len = 0;
    while let Some(tag) = source.optional_u32()? {
        chunks.push(Chunk {
            tag: Tag(tag),
            bytes: Some(source.counted()?),
        });
        LoadError::check_limit("chunks", chunks.len(), limit)?;
        len = start.len() - source.rest.len();
    }
    chunks.sort_by_key(|chunk| chunk.tag);
    Ok(&start[..len])
}
