//! Writing an archive. Links are seen only through the save's plan.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use super::format::{FORMAT_VERSION, KIND_BITS, MAGIC, StoredClass, kind_code};
use super::stand_in::StandIn;
use crate::file::replace_file;
use crate::handle::NodeId;
use crate::link::{LinkKind, RawLink, SlotList};
use crate::payload::ChunkWriter;
use crate::save::{SaveError, SaveScope, Selection};
use crate::wire::Sink;

/// The classes in the order of their first use, and each object's index into them.
struct ClassTable {
    classes: Vec<StoredClass>,
    indices: Vec<u32>,
}

impl SaveScope<'_> {
    /// Prepares the save and writes it as an archive. The output is buffered here.
    ///
    /// # Errors
    /// As [`objects`](Self::objects), in which case nothing is written; or if a class or the
    /// output fails.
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

    fn write(&self, selection: &Selection, out: &mut dyn Write) -> Result<(), SaveError> {
        let table = self.class_table(selection)?;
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
        for (&node, &class) in selection.order.iter().zip(&table.indices) {
            out.version = table.classes[class as usize].version;
            out.sink
                .number(u64::from(class) << 1 | u64::from(self.is_saved_pinned(selection, node)));
            self.write_object(selection, node, &mut out)?;
            out.sink.check()?;
        }
        out.sink.count(selection.roots.len());
        selection
            .roots
            .iter()
            .for_each(|&root| out.sink.number(selection.number(root).into()));
        Ok(out.sink.finish()?)
    }

    #[inline]
    fn write_object(
        &self,
        selection: &Selection,
        node: NodeId,
        out: &mut ChunkWriter<'_>,
    ) -> Result<(), SaveError> {
        let topology = &self.graph.topology;
        for list in SlotList::BOTH {
            // A load knows an attachment by its class, so an empty one would pass for a slot.
            let is_kept = |link: &RawLink| {
                link.kind != LinkKind::Attached || selection.number(link.target) != 0
            };
            let links = || self.plan.links(topology, node, list).filter(is_kept);
            out.sink.count(links().count());
            for link in links() {
                out.sink.number(
                    u64::from(selection.number(link.target)) << KIND_BITS | kind_code(link.kind),
                );
            }
        }
        self.object_at(node)?
            .save(out)
            .map_err(|cause| self.object_error(node, cause))?;
        out.sink.number(0);
        out.sink.count(out.handles.len());
        for &handle in &out.handles {
            let target = self
                .plan
                .resolve(topology, handle)
                .ok()
                .and_then(|target| self.plan.saved_for(target));
            out.sink.number(selection.number(target).into());
        }
        out.handles.clear();
        Ok(())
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
                .and_then(|spec| spec.version)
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
