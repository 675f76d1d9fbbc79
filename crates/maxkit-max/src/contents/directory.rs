//! The tables of plug-ins and classes.

use std::sync::Arc;

use maxkit_io::Error;
use maxkit_refgraph::{ClassId, SuperClassId};

use super::class_key::ClassKey;
use super::english_names;
use crate::storage::{Budget, Chunk, ChunkId, Chunks, Damage};

const PROGRAM_VERSION: ChunkId = 0x21C0;
const PLUGIN: ChunkId = 0x2038;
const PLUGIN_FILE: ChunkId = 0x2037;
const PLUGIN_DESCRIPTION: ChunkId = 0x2039;
const CLASS: ChunkId = 0x2040;
const CLASS_HEADER: ChunkId = 0x2060;
const CLASS_NAME: ChunkId = 0x2042;

/// Stands for the plug-in of a class that a script defines.
const SCRIPTED: i32 = -2;
/// The memory that a table entry takes beside its text.
const ENTRY_BYTES: usize = 256;

/// A plug-in that 3ds Max needs to open the file. Those that ship with 3ds Max are listed too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plugin {
    pub(crate) file_name: Arc<str>,
    pub(crate) description: Arc<str>,
}

impl Plugin {
    /// The name of its library, such as `prim.dlo`.
    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    /// What it says of itself, in the language of the program that saved the file.
    pub fn description(&self) -> &str {
        &self.description
    }
}

/// A class that a file names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub(crate) key: ClassKey,
    pub(crate) name: String,
    pub(crate) plugin: Option<Plugin>,
    pub(crate) is_scripted: bool,
    pub(crate) object_count: usize,
}

impl Class {
    /// Its name, in the language of the program that saved the file. A class without a name is
    /// called by its ids.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its English name if maxkit knows the class, and otherwise its [name](Self::name). It is
    /// the [class](maxkit_io::Warning::class) of the reader's warnings.
    pub fn english_name(&self) -> &str {
        english_names::of(self.key).unwrap_or(&self.name)
    }

    /// Its class id. With the superclass id, it identifies the class in any language.
    pub fn id(&self) -> ClassId {
        let [a, b] = self.key.id;
        ClassId(a, b)
    }

    /// What kind of class it is: `0x10` for geometry, `0xC00` for materials and so on.
    pub fn super_id(&self) -> SuperClassId {
        SuperClassId(self.key.superclass)
    }

    /// The plug-in that defines it, or `None` if 3ds Max itself or a script does.
    pub fn plugin(&self) -> Option<&Plugin> {
        self.plugin.as_ref()
    }

    /// Whether a script or a Max Creation Graph defines it.
    pub fn is_scripted(&self) -> bool {
        self.is_scripted
    }

    /// How many of the file's objects are of this class.
    pub fn object_count(&self) -> usize {
        self.object_count
    }

    pub(super) fn built_in(key: ClassKey, name: String) -> Self {
        Self {
            key,
            name,
            plugin: None,
            is_scripted: false,
            object_count: 0,
        }
    }

    fn read(chunk: Chunk<'_>, plugins: &[Plugin]) -> Result<Self, Damage> {
        let mut header = chunk.field(CLASS_HEADER)?;
        let plugin_index = header.i32()?;
        let key = ClassKey {
            id: [header.u32()?, header.u32()?],
            superclass: header.u32()?,
        };
        let mut name = text_of(chunk, CLASS_NAME);
        if name.is_empty() {
            name = format!("Class {:X}/{:X}/{:X}", key.superclass, key.id[0], key.id[1]);
        }
        Ok(Self {
            plugin: usize::try_from(plugin_index)
                .ok()
                .and_then(|index| plugins.get(index))
                .cloned(),
            is_scripted: plugin_index == SCRIPTED,
            ..Self::built_in(key, name)
        })
    }
}

pub(super) const PLUGIN_STREAM: &str = "DllDirectory";
pub(super) const CLASS_STREAM: &str = "ClassDirectory3";

pub(super) fn read_plugins(stream: &[u8], budget: &Budget) -> Result<Vec<Plugin>, Error> {
    let entries = Chunks::new(stream).filter(|chunk| chunk.id == PLUGIN);
    entries
        .map(|chunk| {
            budget.spend(ENTRY_BYTES + 2 * chunk.payload.len(), || {
                "the table of plug-ins".into()
            })?;
            Ok(Plugin {
                file_name: text_of(chunk, PLUGIN_FILE).into(),
                description: text_of(chunk, PLUGIN_DESCRIPTION).into(),
            })
        })
        .collect()
}

/// The internal version of the program that saved the file.
pub(super) fn read_program_version(plugin_stream: &[u8]) -> Option<u16> {
    let chunk = Chunks::new(plugin_stream).find(|chunk| chunk.id == PROGRAM_VERSION)?;
    let [_, _, low, high] = chunk.cursor().bytes().ok()?;
    Some(u16::from_le_bytes([low, high]) / 1000)
}

pub(super) fn read_classes(
    stream: &[u8],
    plugins: &[Plugin],
    budget: &Budget,
) -> Result<Vec<Class>, Error> {
    let entries = Chunks::new(stream).filter(|chunk| chunk.id == CLASS);
    entries
        .map(|chunk| {
            budget.spend(ENTRY_BYTES + 2 * chunk.payload.len(), || {
                "the table of classes".into()
            })?;
            Class::read(chunk, plugins).map_err(|damage| damage.in_stream(CLASS_STREAM))
        })
        .collect()
}

fn text_of(parent: Chunk<'_>, id: ChunkId) -> String {
    parent.child(id).map(Chunk::text).unwrap_or_default()
}
