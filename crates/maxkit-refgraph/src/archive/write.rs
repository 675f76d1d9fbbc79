//! Writing an archive. Links are seen only through the save's plan.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use super::format::{FORMAT_VERSION, KIND_BITS, MAGIC, StoredClass, kind_code};
use super::read_back::ReadBack;
use super::stand_in::StandIn;
use crate::file::replace_file;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{LinkKind, RawLink, SlotList};
use crate::payload::ChunkWriter;
use crate::plan::SavedLink;
use crate::save::{SaveError, SaveScope, Selection};
use crate::wire::Sink;

/// The classes in the order of their first use, and each object's index into them.
struct ClassTable {
    classes: Vec<StoredClass>,
    indices: Vec<u32>,
}

/// The state of one archive in the writing.
struct Progress<'a> {
    out: ChunkWriter<'a>,
    read_back: ReadBack,
    slot_numbers: Vec<u64>,
    slots: usize,
    handles: usize,
}

impl SaveScope<'_> {
    /// Prepares the save and writes it as an archive. The output is buffered here.
    ///
    /// A save that succeeds loads: each object is read back with its class's
    /// [`load`](crate::Class::load), and the archive is held to the [limits](Self::with_limits).
    /// Post-load callbacks are not run. Two kinds of object are not read back: one that is saved as
    /// another version of its class, and one of more than 16 MiB with only `array` and `bytes` chunks.
    ///
    /// # Errors
    /// As [`objects`](Self::objects), in which case nothing is written; or if a class or the
    /// output fails, or the archive would not load.
    pub fn to_writer(mut self, mut out: impl Write) -> Result<(), SaveError> {
        let selection = self.select()?;
        self.write(&selection, &mut out)
    }

    /// Prepares the save and [replaces the file](replace_file) with the archive.
    ///
    /// # Errors
    /// As [`to_writer`](Self::to_writer). The old file is whole then.
    pub fn to_path(mut self, path: impl AsRef<Path>) -> Result<(), SaveError> {
        let selection = self.select()?;
        replace_file(path, |out| self.write(&selection, out))
    }

    fn write(&mut self, selection: &Selection, out: &mut dyn Write) -> Result<(), SaveError> {
        let table = self.class_table(selection)?;
        SaveError::check_limit("classes", table.classes.len(), self.limits.classes)?;
        SaveError::check_limit("objects", selection.order.len(), self.limits.objects)?;
        SaveError::check_limit("handles", selection.roots.len(), self.limits.handles)?;
        let mut out = ChunkWriter::new(Sink::new(out));
        out.sink.raw(&MAGIC);
        out.sink.raw(&FORMAT_VERSION.to_le_bytes());
        out.sink.number(
            self.plan
                .release
                .map_or(0, |release| u64::from(release.0) + 1),
        );
        out.sink.count(table.classes.len());
        table
            .classes
            .iter()
            .for_each(|class| class.write(&mut out.sink));
        out.sink.count(selection.order.len());
        let mut progress = Progress {
            out,
            read_back: ReadBack::default(),
            slot_numbers: Vec::new(),
            slots: 0,
            handles: selection.roots.len(),
        };
        for (&node, &class) in selection.order.iter().zip(&table.indices) {
            let out = &mut progress.out;
            out.version = table.classes[class as usize].version;
            out.sink
                .number(u64::from(class) << 1 | u64::from(self.is_saved_pinned(selection, node)));
            self.write_slots(selection, node, &mut progress)?;
            self.write_data(selection, node, &mut progress)?;
            progress.out.sink.check()?;
        }
        let mut out = progress.out;
        out.sink.count(selection.roots.len());
        selection
            .roots
            .iter()
            .for_each(|&root| out.sink.number(selection.number(root).into()));
        Ok(out.sink.finish()?)
    }

    #[inline]
    fn write_slots(
        &self,
        selection: &Selection,
        node: NodeId,
        progress: &mut Progress<'_>,
    ) -> Result<(), SaveError> {
        let sink = &mut progress.out.sink;
        for list in SlotList::BOTH {
            let links = self.plan.links(&self.graph.topology, node, list);
            // A load knows an attachment by its class, so an empty one would pass for a slot.
            let is_kept = |link: &SavedLink| {
                link.kind != LinkKind::Attached || selection.number(link.target) != 0
            };
            let own_slots = progress.read_back.slots_mut(list);
            own_slots.clear();
            progress.slot_numbers.clear();
            for SavedLink { kind, target, .. } in links.filter(is_kept) {
                let number = u64::from(selection.number(target)) << KIND_BITS | kind_code(kind);
                progress.slot_numbers.push(number);
                if kind != LinkKind::Attached {
                    own_slots.push(RawLink { kind, target: None });
                }
            }
            progress.slots += progress.slot_numbers.len();
            sink.count(progress.slot_numbers.len());
            progress
                .slot_numbers
                .iter()
                .for_each(|&number| sink.number(number));
        }
        SaveError::check_limit("slots", progress.slots, self.limits.slots)
    }

    #[inline]
    fn write_data(
        &mut self,
        selection: &Selection,
        node: NodeId,
        progress: &mut Progress<'_>,
    ) -> Result<(), SaveError> {
        let Progress { out, read_back, .. } = progress;
        out.sink.set_mark();
        out.tally = Default::default();
        let saved = self.object_at(node)?.save(out);
        saved.map_err(|cause| self.object_error(node, cause))?;
        out.sink.number(0);
        progress.handles += out.handles.len();
        SaveError::check_limit("chunks", out.tally.chunks, self.limits.chunks)?;
        SaveError::check_limit("handles", progress.handles, self.limits.handles)?;

        let handles = read_back.handles_mut();
        handles.clear();
        handles.extend(
            out.handles
                .drain(..)
                .map(|handle| self.saved_handle(selection, handle)),
        );
        let loaded = read_back.check(self.object_at(node)?, out);
        loaded.map_err(|cause| self.object_error(node, cause))?;

        let handles = read_back.handles_mut();
        out.sink.count(handles.len());
        for &handle in &*handles {
            let target = (handle != AnyHandle::DANGLING).then_some(handle.node);
            out.sink.number(selection.number(target).into());
        }
        Ok(())
    }

    /// The object of the file that a handle in data stands for, or a stale handle.
    fn saved_handle(&mut self, selection: &Selection, handle: AnyHandle) -> AnyHandle {
        let Ok(node) = self.plan.resolve(&self.graph.topology, handle) else {
            return AnyHandle::DANGLING;
        };
        self.consult(node);
        let saved = self.plan.saved_for(node);
        let held = saved.filter(|_| selection.number(saved) != 0);
        held.map_or(AnyHandle::DANGLING, |node| self.handle(node))
    }

    fn class_table(&self, selection: &Selection) -> Result<ClassTable, SaveError> {
        let mut table = ClassTable {
            classes: Vec::new(),
            indices: Vec::with_capacity(selection.order.len()),
        };
        let mut known = BTreeMap::<_, (u32, Option<TypeId>)>::new();
        let mut previous = None;
        for &node in &selection.order {
            let data = self.object_at(node)?;
            let &(declared, declared_version) = data.declared();
            let (info, version, rust_type) = match data.as_any().downcast_ref::<StandIn>() {
                Some(stand_in) => (stand_in.class.info(), stand_in.version(), None),
                None => (declared, declared_version, Some(data.as_any().type_id())),
            };
            let version = self
                .plan
                .specs
                .get(&node)
                .and_then(|spec| spec.version())
                .unwrap_or(version);
            let key = (info.id, version, rust_type);
            let index = match previous {
                Some((same, index)) if same == key => index,
                _ => {
                    let (index, first_type) =
                        known.entry((info.id, version)).or_insert_with(|| {
                            table.classes.push(StoredClass::new(info, version));
                            (table.classes.len() as u32 - 1, None)
                        });
                    if rust_type.is_some_and(|this| *first_type.get_or_insert(this) != this) {
                        return Err(SaveError::AmbiguousClass(info.id));
                    }
                    *index
                }
            };
            previous = Some((key, index));
            table.indices.push(index);
        }
        Ok(table)
    }
}
