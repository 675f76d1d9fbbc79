use std::fmt;
use std::sync::Arc;

use maxkit_refgraph::{
    self as refgraph, ChunkReader, ChunkWriter, ClassId, ClassInfo, PayloadError, Slot, Tag,
};

use super::raw_chunk::RawChunk;
use crate::contents::{Class, ClassKey, Plugin, node_name};
use crate::storage::{Chunk, ChunkId};

const CLASS: Tag = Tag(0);
const LAYOUT: Tag = Tag(1);
const PAYLOAD: Tag = Tag(2);

/// An object of a `.max` file, in the graph that [`MaxFile::to_graph`](crate::MaxFile::to_graph) makes.
///
/// Its direct slots are those of the file, with the same numbers. After them come its
/// [parent](Self::parent_slot) and its [custom attributes](Self::custom_attributes_slot), if it has
/// them. A link of a node monitor, or one that would close a cycle, leaves its direct slot null,
/// and is in the indirect slot of the same number.
///
/// The graph reports the file's class for it. To load such a graph from an archive, register this
/// type.
///
/// ```no_run
/// use maxkit_io::Limits;
/// use maxkit_max::{MaxFile, MaxObject};
///
/// let graph = MaxFile::open("ship.max", &Limits::default())?.to_graph()?;
/// for (_, object) in graph.objects_of::<MaxObject>() {
///     println!("{}: {} chunks", object.class().name(), object.chunk().children().count());
/// }
/// # Ok::<(), maxkit_io::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct MaxObject {
    pub(super) class: Arc<Class>,
    pub(super) id: ChunkId,
    pub(super) is_container: bool,
    pub(super) payload: Arc<[u8]>,
    pub(super) parent_slot: Option<Slot>,
    pub(super) custom_attributes_slot: Option<Slot>,
}

impl MaxObject {
    /// Its class, with the plug-in that defines it.
    pub fn class(&self) -> &Class {
        &self.class
    }

    /// All that the file holds for it. Object numbers in there are the file's, and do not follow
    /// changes to the graph.
    pub fn chunk(&self) -> RawChunk<'_> {
        RawChunk(Chunk {
            id: self.id,
            is_container: self.is_container,
            payload: &self.payload,
        })
    }

    /// For a node, the slot that links to its parent.
    pub fn parent_slot(&self) -> Option<Slot> {
        self.parent_slot
    }

    /// The slot that links to the container of its custom attributes, if it has one.
    pub fn custom_attributes_slot(&self) -> Option<Slot> {
        self.custom_attributes_slot
    }
}

/// The superclass id, class id, name, plug-in, whether it is scripted, and its object count.
type StoredClass = (u32, [u32; 2], String, Option<(String, String)>, bool, usize);
/// Whether the slot is direct, and its index.
type StoredSlot = Option<(bool, usize)>;

impl refgraph::Class for MaxObject {
    const ID: ClassId = ClassId(0x6D61_786B, 0x2E6D_6178);
    const NAME: &'static str = "MaxObject";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        let Class {
            key,
            name,
            plugin,
            is_scripted,
            object_count,
        } = &*self.class;
        let plugin = plugin
            .as_ref()
            .map(|plugin| (plugin.file_name(), plugin.description()));
        out.value(
            CLASS,
            &(
                key.superclass,
                key.id,
                name,
                plugin,
                is_scripted,
                object_count,
            ),
        )?;
        let slots: [StoredSlot; 2] = [self.parent_slot, self.custom_attributes_slot]
            .map(|slot| slot.map(|slot| (matches!(slot, Slot::Direct(_)), slot.index())));
        out.value(LAYOUT, &(self.id, self.is_container, slots))?;
        out.array(PAYLOAD, &self.payload)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let (superclass, id, name, plugin, is_scripted, object_count): StoredClass =
            input.value(CLASS)?;
        let plugin = plugin.map(|(file, description)| Plugin {
            file_name: file.into(),
            description: description.into(),
        });
        let class = Arc::new(Class {
            key: ClassKey { superclass, id },
            name,
            plugin,
            is_scripted,
            object_count,
        });
        let (id, is_container, slots): (_, _, [StoredSlot; 2]) = input.value(LAYOUT)?;
        let [parent_slot, custom_attributes_slot] = slots.map(|slot| {
            slot.map(|(is_direct, index)| {
                if is_direct {
                    Slot::Direct(index)
                } else {
                    Slot::Indirect(index)
                }
            })
        });
        let payload = input.array::<u8>(PAYLOAD)?[..].into();
        Ok(Self {
            class,
            id,
            is_container,
            payload,
            parent_slot,
            custom_attributes_slot,
        })
    }

    fn label(&self) -> Option<String> {
        (self.class.key == ClassKey::NODE).then(|| node_name(self.chunk().0))
    }

    fn class_info(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: self.class.id(),
            super_id: self.class.super_id(),
            name: self.class.name(),
        }
    }
}

impl fmt::Debug for MaxObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("MaxObject");
        fields
            .field("class", &self.class.name())
            .field("bytes", &self.payload.len())
            .finish_non_exhaustive()
    }
}
