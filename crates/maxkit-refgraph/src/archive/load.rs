//! Loading and merging an archive.

use std::collections::HashMap;
use std::fmt;
use std::io::Read;
use std::sync::Arc;

use maxkit_containers::MinHeap;

use super::error::LoadError;
use super::format::{FORMAT_VERSION, MAGIC, MIN_RECORD_BYTES, StoredClass};
use super::notes::Notes;
use super::objects::{FileClass, ObjectReader};
use super::registry::Registry;
use crate::handle::AnyHandle;
use crate::ids::Release;
use crate::link::BatchPosition;
use crate::model::{Graph, PostLoad};
use crate::payload::{changed_fields, describe_fields};
use crate::topology::post_order;
use crate::wire::{Malformed, Source};

/// A guess at the slots of an object, to spare the table most of its growth.
const USUAL_SLOTS: usize = 3;

/// What a load or a merge brought into the graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadReport {
    /// The roots of a partial save in the order they were given, or those objects of a whole
    /// save that were pinned or had no owner. `None` is a root that was saved as null, or that a
    /// post-load callback deleted.
    pub roots: Vec<Option<AnyHandle>>,
    /// The file's objects in order, without those that a post-load callback deleted.
    pub objects: Vec<AnyHandle>,
    /// Those of them that are [stand-ins](crate::StandIn).
    pub stand_ins: Vec<AnyHandle>,
    /// The [release](crate::SaveScope::for_release) that the file was saved for, if one was named.
    pub release: Option<Release>,
    /// The release of maxkit that wrote the file, where release N is version 0.1.N. Releases 1 and
    /// 2 did not record it.
    pub written_by: Option<Release>,
    /// What could not be loaded as it was stored, and was replaced. Show these to the user.
    pub notices: Vec<LoadNotice>,
}

/// A stored value that a load replaced, such as a choice that this program's class does not have.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoadNotice {
    /// The object that had the value.
    pub object: AnyHandle,
    message: String,
}

impl fmt::Display for LoadNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// # Loading
impl Graph {
    /// Reads an archive to the end of `input`, into a new graph.
    ///
    /// # Errors
    /// If the input fails, is not a sound archive within the registry's limits, or a class
    /// refuses its data.
    pub fn load(
        mut input: impl Read,
        registry: &Registry,
    ) -> Result<(Self, LoadReport), LoadError> {
        let mut graph = Self::new();
        let report = graph.read_content(&checked_content(&mut input)?, registry)?;
        Ok((graph, report))
    }

    /// Reads an archive into this graph, as new objects and as one transaction.
    ///
    /// # Errors
    /// As [`load`](Self::load). The graph is as it was then.
    pub fn merge(
        &mut self,
        mut input: impl Read,
        registry: &Registry,
    ) -> Result<LoadReport, LoadError> {
        let content = checked_content(&mut input)?;
        self.transact("Merge", |graph| graph.read_content(&content, registry))
    }

    fn read_content(
        &mut self,
        content: &[u8],
        registry: &Registry,
    ) -> Result<LoadReport, LoadError> {
        let mut source = Source { rest: content };
        let release = source.optional_u32()?.map(Release);
        let (classes, notes) = read_classes(&mut source, registry)?;
        let count = source.count(MIN_RECORD_BYTES)?;
        LoadError::check_limit("objects", count, registry.limits.objects)?;

        // Links and handles may lead forward, so every object gets its handle first.
        let batch = self.create_batch(count);
        self.topology.reserve_entries(USUAL_SLOTS * count);
        let positions = (0..count as u32).map(BatchPosition);
        let mut objects: Vec<_> = positions.map(|position| batch.handle(position)).collect();
        let mut reader = ObjectReader::new(source, batch, registry.limits);
        reader.find_attachments(&classes, notes.own_slots)?;
        let class_indices = reader.read_all(self, &classes)?;
        let mut roots = reader.read_roots()?;
        let (post_loads, mut stand_ins) = (reader.post_loads, reader.stand_ins);
        let notices = reader.contents.notices.into_iter();
        reader.batch.attach(&mut self.topology);
        self.topology.trim_entries();

        // Creation ranked the objects in the file's order.
        let order = match reader.is_in_dependency_order {
            true => None,
            false => Some(self.rank(&objects)?),
        };
        let in_order = (0..count).map(|turn| order.as_ref().map_or(turn, |order| order[turn]));
        self.greet_in_order(in_order, &objects, &class_indices, classes.len());
        let class_at = |position: usize| &classes[class_indices[position] as usize];
        if !post_loads.is_empty() {
            for PostLoad { object, run, .. } in by_priority(post_loads) {
                if self.contains(object) {
                    run(self, object).map_err(|cause| {
                        let position = objects.partition_point(|&earlier| earlier < object);
                        LoadError::Object {
                            position,
                            class: class_at(position).stored.name.clone(),
                            cause,
                        }
                    })?;
                }
            }
            objects.retain(|&object| self.contains(object));
            stand_ins.retain(|&object| self.contains(object));
            roots
                .iter_mut()
                .for_each(|root| *root = root.filter(|&root| self.contains(root)));
        }
        Ok(LoadReport {
            roots,
            objects,
            stand_ins,
            release,
            written_by: notes.written_by,
            notices: notices
                .map(|(object, message)| LoadNotice { object, message })
                .collect(),
        })
    }

    /// Ranks the new objects, which finds any cycle, and returns their dependency order.
    fn rank(&mut self, objects: &[AnyHandle]) -> Result<Vec<usize>, LoadError> {
        let topology = &self.topology;
        let first_serial = objects.first().map_or(0, |first| first.serial());
        let targets = |position: usize| {
            let targets = topology.direct_targets(topology.node(objects[position]));
            targets.map(|target| (topology.handle(target).serial() - first_serial) as usize)
        };
        let order = post_order(objects.len(), targets).map_err(LoadError::Cycle)?;
        for &position in &order {
            let node = self.topology.node(objects[position]);
            self.topology[node].rank = self.topology.next_rank();
        }
        Ok(order)
    }

    fn greet_in_order(
        &mut self,
        order: impl Iterator<Item = usize>,
        objects: &[AnyHandle],
        class_indices: &[u32],
        class_count: usize,
    ) {
        let mut may_listen = vec![true; class_count];
        for position in order {
            let class = class_indices[position] as usize;
            if may_listen[class] {
                let node = self.topology.node(objects[position]);
                self.greet(node);
                may_listen[class] = self.topology[node].listens;
            }
        }
    }
}

fn by_priority(post_loads: Vec<PostLoad>) -> impl Iterator<Item = PostLoad> {
    let mut queue: MinHeap<_> = post_loads
        .iter()
        .map(|callback| callback.priority)
        .zip(0usize..)
        .collect();
    let mut waiting: Vec<_> = post_loads.into_iter().map(Some).collect();
    std::iter::from_fn(move || waiting[queue.pop()?.1].take())
}

fn read_classes(
    source: &mut Source<'_>,
    registry: &Registry,
) -> Result<(Vec<FileClass>, Notes), LoadError> {
    let (mut classes, mut notes) = (Vec::new(), Notes::default());
    for index in 0..source.count(MIN_RECORD_BYTES)? {
        let entry = StoredClass::read(source)?;
        if Notes::is_note(&entry) {
            notes.read(entry, &mut classes);
            LoadError::check_limit("objects", notes.own_slots.len(), registry.limits.objects)?;
        } else if index == classes.len() {
            LoadError::check_limit("classes", index + 1, registry.limits.classes)?;
            classes.push(entry);
        } else {
            return Err(Malformed("a class follows a note").into());
        }
    }
    // A file may list one class many times, and tracing its fields is not cheap.
    let mut own_fields = HashMap::new();
    let file_class = |stored: StoredClass| {
        let describe = || describe_fields(registry.stored_fields(stored.id));
        FileClass {
            load: registry.loader(&stored),
            is_attachment: registry.is_attachment(stored.id),
            changes: match stored.fields.as_str() {
                "" => Vec::new(),
                fields => {
                    changed_fields(own_fields.entry(stored.id).or_insert_with(describe), fields)
                }
            },
            stored: Arc::new(stored),
        }
    };
    Ok((classes.into_iter().map(file_class).collect(), notes))
}

/// The bytes between the header and the checksum.
fn checked_content(input: &mut dyn Read) -> Result<Vec<u8>, LoadError> {
    let mut header = Vec::new();
    input
        .take(MAGIC.len() as u64 + 4)
        .read_to_end(&mut header)?;
    let version = header.strip_prefix(&MAGIC).ok_or(LoadError::NotAnArchive)?;
    match u32::from_le_bytes(version.try_into().map_err(|_| LoadError::Checksum)?) {
        FORMAT_VERSION => {}
        0 => return Err(Malformed("there is no format version 0").into()),
        newer => return Err(LoadError::NewerFormat(newer)),
    }
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let (content, &stored) = bytes.split_last_chunk().ok_or(LoadError::Checksum)?;
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&header);
    checksum.update(content);
    if checksum.finalize() != u32::from_le_bytes(stored) {
        return Err(LoadError::Checksum);
    }
    bytes.truncate(content.len());
    Ok(bytes)
}
