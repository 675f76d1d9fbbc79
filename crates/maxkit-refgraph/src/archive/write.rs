//! Writing an archive. Links are seen only through the save's plan.

use std::io::Write;
use std::path::Path;

use super::format::{FORMAT_VERSION, KIND_BITS, MAGIC, kind_code};
use super::read_back::read_back;
use crate::file::replace_file;
use crate::handle::{AnyHandle, NodeId};
use crate::link::{LinkKind, RawLink, SlotList};
use crate::payload::ChunkWriter;
use crate::plan::SavedLink;
use crate::save::{SaveError, SaveScope, Selection};
use crate::wire::Sink;

/// The state of one archive in the writing.
struct Progress<'a> {
    out: ChunkWriter<'a>,
    kept_links: Vec<SavedLink>,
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
        let mut out = ChunkWriter::new(Sink::new(out));
        out.sink.raw(&MAGIC);
        out.sink.raw(&FORMAT_VERSION.to_le_bytes());
        out.sink.number(
            self.plan
                .release
                .map_or(0, |release| u64::from(release.0) + 1),
        );
        out.sink.count(table.classes.len() + table.notes.len());
        for entry in table.classes.iter().chain(&table.notes) {
            entry.write(&mut out.sink);
        }
        out.sink.count(selection.order.len());
        let mut progress = Progress {
            out,
            kept_links: Vec::new(),
            slots: 0,
            handles: 0,
        };
        let topology = &*self.graph.topology;
        let mut roots = selection.roots.clone();
        for (&node, &class) in selection.order.iter().zip(&table.indices) {
            if selection.is_the_graph && topology[node].is_root() {
                roots.push(Some(node));
            }
            let is_pinned = match selection.is_the_graph {
                true => topology[node].pinned,
                false => self.is_saved_pinned(selection, node),
            };
            progress
                .out
                .sink
                .number(u64::from(class) << 1 | u64::from(is_pinned));
            for list in SlotList::BOTH {
                let entries = selection.is_the_graph.then(|| topology.entries(node, list));
                match entries.filter(|entries| {
                    entries
                        .last()
                        .is_none_or(|last| last.kind != LinkKind::Attached)
                }) {
                    Some(entries) => progress.write_slots(
                        selection,
                        list,
                        entries.iter().map(SavedLink::from),
                        entries.len(),
                    ),
                    None => progress.write_planned_slots(
                        selection,
                        list,
                        self.plan.links(topology, node, list),
                    ),
                }
            }
            SaveError::check_limit("slots", progress.slots, self.limits.slots)?;
            progress
                .out
                .start_object(table.classes[class as usize].version);
            self.write_data(selection, node, &mut progress)?;
            progress.out.sink.check()?;
        }
        let mut out = progress.out;
        SaveError::check_limit(
            "handles",
            progress.handles + roots.len(),
            self.limits.handles,
        )?;
        out.sink.count(roots.len());
        roots
            .iter()
            .for_each(|&root| out.sink.number(selection.number(root).into()));
        Ok(out.sink.finish()?)
    }

    #[inline(always)]
    fn write_data(
        &mut self,
        selection: &Selection,
        node: NodeId,
        progress: &mut Progress<'_>,
    ) -> Result<(), SaveError> {
        let out = &mut progress.out;
        let mut object = self.object_at(node)?;
        object
            .save(out)
            .map_err(|cause| self.object_error(node, cause))?;
        SaveError::check_limit("chunks", out.contents.chunks.len(), self.limits.chunks)?;
        if !out.contents.handles.is_empty() {
            progress.handles += out.contents.handles.len();
            SaveError::check_limit("handles", progress.handles, self.limits.handles)?;
            for handle in &mut out.contents.handles {
                *handle = self.saved_handle(selection, *handle);
            }
            object = self.object_at(node)?;
        }
        read_back(object, out).map_err(|cause| self.object_error(node, cause))?;

        out.sink.number(0);
        out.sink.count(out.contents.handles.len());
        for &handle in &out.contents.handles {
            let target =
                (handle != AnyHandle::DANGLING).then_some(self.graph.topology.node(handle));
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
}

impl Progress<'_> {
    fn write_planned_slots(
        &mut self,
        selection: &Selection,
        list: SlotList,
        links: impl Iterator<Item = SavedLink>,
    ) {
        let is_own = |link: &SavedLink| link.kind != LinkKind::Attached;
        let mut kept = std::mem::take(&mut self.kept_links);
        // A load knows an attachment by its class, so an empty one would pass for a slot.
        kept.extend(links.filter(|link| is_own(link) || selection.number(link.target) != 0));
        let own = kept.iter().copied().filter(is_own).count();
        self.write_slots(selection, list, kept.drain(..), own);
        self.kept_links = kept;
    }

    /// Writes one list of slots, of which `own` are no attachments.
    #[inline(always)]
    fn write_slots(
        &mut self,
        selection: &Selection,
        list: SlotList,
        links: impl ExactSizeIterator<Item = SavedLink>,
        own: usize,
    ) {
        self.slots += links.len();
        self.out.sink.count(links.len());
        for SavedLink { kind, target, .. } in links {
            self.out
                .sink
                .number(u64::from(selection.number(target)) << KIND_BITS | kind_code(kind));
        }
        // When the object is read back, its class sees only how many slots it has.
        let read_back = &mut self.out.contents.slots[list as usize];
        if read_back.len() != own {
            read_back.resize(
                own,
                RawLink {
                    kind: LinkKind::Weak,
                    target: None,
                },
            );
        }
    }
}
