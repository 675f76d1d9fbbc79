use maxkit_scene::AppData;
use serde::{Deserialize, Serialize};

use crate::schema::Uint;

const KEY: &str = "maxkit.gltf";

/// Tells apart the files that were read into one scene.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub(crate) struct FileId(u32, u32);

impl FileId {
    /// `earlier` counts the remainders that the scene has, so one file can be read twice.
    pub(crate) fn new(json: &[u8], earlier: usize) -> Self {
        Self(crc32fast::hash(json), earlier as u32)
    }
}

/// The object of a file that a node or a material was made from. Clones have it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub(crate) file: FileId,
    pub(crate) index: Uint,
    pub(crate) part: NodePart,
}

/// A scene's node shows one object, so a glTF node with several gets a child for each further one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum NodePart {
    Itself,
    Mesh,
    Camera,
    Light,
    /// One of the instances that an extension lists, with a digest of its transform.
    Instance(u32, u32),
}

impl Origin {
    pub(crate) fn of(data: &AppData) -> Option<Self> {
        serde_json::from_str::<(FileId, Uint, NodePart)>(str::from_utf8(data.get(KEY)?).ok()?)
            .ok()
            .map(|(file, index, part)| Self { file, index, part })
    }

    pub(crate) fn stamp(self, data: &mut AppData) {
        let bytes = serde_json::to_vec(&(self.file, self.index, self.part));
        data.insert(KEY, bytes.unwrap_or_default());
    }
}

impl NodePart {
    pub(crate) fn instance(number: usize, transform: maxkit_math::Matrix3) -> Self {
        let numbers = transform.rows().into_iter().flat_map(|row| row.to_array());
        let bytes: Vec<u8> = numbers.flat_map(f32::to_le_bytes).collect();
        Self::Instance(number as u32, crc32fast::hash(&bytes))
    }
}
