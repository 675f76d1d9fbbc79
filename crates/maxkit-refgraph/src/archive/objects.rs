//! Reading an archive's objects into places that were made for them.

use std::collections::HashMap;
use std::sync::Arc;

use super::error::LoadError;
use super::format::{KIND_BITS, StoredClass, kind_of};
use super::registry::LoadFn;
use super::stand_in::StandIn;
use crate::handle::{AnyHandle, NodeId};
use crate::limits::LoadLimits;
use crate::link::{BatchPosition, LinkKind, RawLink, SlotList};
use crate::model::{ChunkReader, Graph, Object, PostLoad};
use crate::payload::{Chunk, Contents, FieldChange, Payload, PayloadError, Tag};
use crate::topology::{Batch, Topology};
use crate::wire::{Malformed, Source};

pub(super) struct FileClass {
    pub(super) stored: Arc<StoredClass>,
    pub(super) load: Option<LoadFn>,
    pub(super) is_attachment: bool,
    pub(super) changes: Vec<FieldChange>,
}

pub(super) struct ObjectReader<'a> {
    source: Source<'a>,
    pub(super) contents: Contents,
    pub(super) post_loads: Vec<PostLoad>,
    pub(super) batch: Batch,
    /// Whether every direct link so far leads to an earlier object.
    pub(super) is_in_dependency_order: bool,
    pub(super) stand_ins: Vec<AnyHandle>,
    limits: LoadLimits,
    slots_read: usize,
    handles_read: usize,
    /// By position, or empty if the file has no attachment class.
    is_attachment: Vec<bool>,
    own_slots: HashMap<u32, usize>,
    attachments: Vec<RawLink<BatchPosition>>,
}

impl<'a> ObjectReader<'a> {
    pub(super) fn new(source: Source<'a>, batch: Batch, limits: LoadLimits) -> Self {
        Self {
            source,
            contents: Contents::default(),
            post_loads: Vec::new(),
            batch,
            is_in_dependency_order: true,
            stand_ins: Vec::new(),
            limits,
            slots_read: 0,
            handles_read: 0,
            is_attachment: Vec::new(),
            own_slots: HashMap::new(),
            attachments: Vec::new(),
        }
    }

    /// Looks ahead for the objects that are attachments, since a link may lead forward to one.
    pub(super) fn find_attachments(
        &mut self,
        classes: &[FileClass],
        own_slots: HashMap<u32, usize>,
    ) -> Result<(), LoadError> {
        self.own_slots = own_slots;
        if !classes.iter().any(|class| class.is_attachment) {
            return Ok(());
        }
        let mut source = self.source;
        let skip_numbers = |source: &mut Source<'_>| {
            (0..source.count(1)?).try_for_each(|_| source.number().map(drop))
        };
        for _ in 0..self.batch.len() {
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
    fn take_attachments(&mut self, maker: BatchPosition) {
        let is_attached = |link: &mut RawLink<BatchPosition>| {
            let is_attachment = |BatchPosition(position)| self.is_attachment[position as usize];
            link.kind.is_strong() && link.target.is_some_and(is_attachment)
        };
        let direct = &mut self.contents.slots[SlotList::Direct as usize];
        let kind = LinkKind::Attached;
        let own = self
            .own_slots
            .get(&maker.0)
            .map_or(0, |&own| own.min(direct.len()));
        let attached = direct.extract_if(own.., is_attached);
        self.attachments
            .extend(attached.map(|link| RawLink { kind, ..link }));
    }

    /// Reads the objects into the batch, leaving the ranks to the caller. Returns their classes' indices.
    pub(super) fn read_all(
        &mut self,
        graph: &mut Graph,
        classes: &[FileClass],
    ) -> Result<Vec<u32>, LoadError> {
        let mut class_indices = Vec::with_capacity(self.batch.len());
        let topology = &mut *graph.topology;
        // A local copy can stay in registers.
        let mut source = self.source;
        for position in (0..self.batch.len() as u32).map(BatchPosition) {
            let header = source.number_u32()?;
            let class = classes
                .get(header as usize >> 1)
                .ok_or(Malformed("a class index is out of range"))?;
            self.read_slots(&mut source, SlotList::Direct, position)?;
            self.read_slots(&mut source, SlotList::Indirect, position)?;
            let bytes = self.list_chunks(&mut source)?;
            // A needless store here would stall the class's `load`, which reads the list at once.
            if !self.contents.handles.is_empty() {
                self.contents.handles.clear();
            }
            for _ in 0..self.handle_count(&mut source)? {
                let handle = self.reference(&mut source)?;
                self.contents
                    .handles
                    .push(handle.unwrap_or(AnyHandle::DANGLING));
            }
            let node = self.batch.node(position);
            self.load(class, bytes, position, &mut graph.data[node.index()])?;
            topology[node].pinned = header & 1 == 1;
            self.fill(topology, node, SlotList::Direct);
            self.fill(topology, node, SlotList::Indirect);
            class_indices.push(header >> 1);
        }
        self.source = source;
        Ok(class_indices)
    }

    #[inline(always)]
    fn fill(&mut self, topology: &mut Topology, node: NodeId, list: SlotList) {
        let links = &self.contents.slots[list as usize][..];
        let link = |_: &_, index: usize| (links[index].kind, links[index].target);
        self.batch.fill(topology, node, list, links.len(), link);
    }

    /// Reads the roots, with which the archive must end.
    pub(super) fn read_roots(&mut self) -> Result<Vec<Option<AnyHandle>>, LoadError> {
        let mut source = self.source;
        let roots = (0..self.handle_count(&mut source)?).map(|_| self.reference(&mut source));
        let roots = roots.collect::<Result<_, _>>()?;
        match source.rest {
            [] => Ok(roots),
            _ => Err(Malformed("there are bytes after the roots").into()),
        }
    }

    #[inline(always)]
    fn load(
        &mut self,
        class: &FileClass,
        bytes: &[u8],
        position: BatchPosition,
        place: &mut Option<Box<dyn Object>>,
    ) -> Result<(), LoadError> {
        let has_attachments = !self.is_attachment.is_empty();
        if has_attachments {
            self.take_attachments(position);
        }
        let mut input = ChunkReader {
            payload: Payload::new(class.stored.version, bytes, &mut self.contents),
            changes: &class.changes,
            object: self.batch.handle(position),
            post_loads: Some(&mut self.post_loads),
        };
        let loaded = class.load.map(|load| load(&mut input, place));
        if has_attachments {
            self.contents.slots[SlotList::Direct as usize].append(&mut self.attachments);
        }
        if !matches!(loaded, Some(Ok(()))) {
            *place = Some(self.stand_in(class, bytes, position, loaded.and_then(Result::err))?);
        }
        Ok(())
    }

    /// For an object whose class is missing or has no `load`. Any other failure is the load's.
    #[cold]
    fn stand_in(
        &mut self,
        class: &FileClass,
        bytes: &[u8],
        position: BatchPosition,
        failure: Option<PayloadError>,
    ) -> Result<Box<dyn Object>, LoadError> {
        if let Some(cause) = failure.filter(|cause| !cause.is_missing_load()) {
            return Err(LoadError::Object {
                position: position.0 as usize,
                class: class.stored.name.clone(),
                cause,
            });
        }
        self.stand_ins.push(self.batch.handle(position));
        Ok(Box::new(StandIn {
            class: class.stored.clone(),
            chunks: bytes.into(),
            handles: self.contents.handles[..].into(),
        }))
    }

    #[inline(always)]
    fn handle_count(&mut self, source: &mut Source<'_>) -> Result<usize, LoadError> {
        let count = source.count(1)?;
        self.handles_read += count;
        LoadError::check_limit("handles", self.handles_read, self.limits.handles)?;
        Ok(count)
    }

    #[inline(always)]
    fn reference(&self, source: &mut Source<'_>) -> Result<Option<AnyHandle>, Malformed> {
        let position = position_numbered(source.number()?, self.batch.len())?;
        Ok(position.map(|position| self.batch.handle(position)))
    }

    #[inline(always)]
    fn read_slots(
        &mut self,
        source: &mut Source<'_>,
        list: SlotList,
        maker: BatchPosition,
    ) -> Result<(), LoadError> {
        let slots = &mut self.contents.slots[list as usize];
        slots.clear();
        let count = source.count(1)?;
        self.slots_read += count;
        LoadError::check_limit("slots", self.slots_read, self.limits.slots)?;
        let objects = self.batch.len();
        for _ in 0..count {
            let slot = source.number()?;
            let target = position_numbered(slot >> KIND_BITS, objects)?;
            if list == SlotList::Direct && slot >> KIND_BITS > u64::from(maker.0) {
                self.is_in_dependency_order = false;
            }
            let kind = kind_of(list, slot)?;
            slots.push(RawLink { kind, target });
        }
        Ok(())
    }

    /// Lists an object's chunks, and returns their bytes without the end mark.
    #[inline(always)]
    fn list_chunks(&mut self, source: &mut Source<'a>) -> Result<&'a [u8], LoadError> {
        let chunks = &mut self.contents.chunks;
        chunks.clear();
        let (start, mut end) = (source.rest, 0);
        while let Some(tag) = source.optional_u32()? {
            let len = source.counted()?.len();
            end = start.len() - source.rest.len();
            chunks.push(Chunk::new(Tag(tag), end, len));
            LoadError::check_limit("chunks", chunks.len(), self.limits.chunks)?;
        }
        Ok(&start[..end])
    }
}

#[inline(always)]
fn position_numbered(number: u64, objects: usize) -> Result<Option<BatchPosition>, Malformed> {
    if number > objects as u64 {
        return Err(Malformed("an object number is out of range"));
    }
    Ok((number as u32).checked_sub(1).map(BatchPosition))
}
