use std::fmt;
use std::sync::Arc;

use maxkit_refgraph::{AnyObject, ChunkReader, ChunkWriter, Class, ClassId, PayloadError, Tag};

const FORMAT: Tag = Tag(0);
const PART: Tag = Tag(1);

/// What a file held beyond what a scene models, kept so that the format's writer can put it back.
///
/// Only that format understands the bytes. A reader pins the remainder, and may give it slots for
/// the objects that the bytes speak of. It is saved with the scene. Remove it from the graph to
/// export no more than the scene shows.
///
/// ```
/// use maxkit_scene::{Remainder, Scene};
///
/// let mut scene = Scene::new();
/// let header = scene.add(Remainder::new("ply", vec![b"comment scan 12"[..].into()]));
/// scene.graph_mut().pin(header)?;
/// assert_eq!(scene[header].format, "ply");
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remainder {
    /// The format that the bytes belong to, such as `gltf`.
    pub format: String,
    /// The bytes, in as many parts as the format likes. Clones share them.
    pub parts: Vec<Arc<[u8]>>,
}

impl Remainder {
    /// A remainder of these parts.
    pub fn new(format: impl Into<String>, parts: Vec<Arc<[u8]>>) -> Self {
        let format = format.into();
        Self { format, parts }
    }
}

impl Class for Remainder {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0200);
    const NAME: &str = "Remainder";

    #[inline(never)]
    fn __erase(object: Self) -> AnyObject {
        maxkit_refgraph::derive_support::erase(object)
    }

    fn same_data(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(FORMAT, &self.format)?;
        self.parts.iter().try_for_each(|part| out.bytes(PART, part))
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let mut remainder = Self::new(input.value::<String>(FORMAT)?, Vec::new());
        while input.contains(PART) {
            remainder.parts.push(input.bytes(PART)?.into());
        }
        Ok(remainder)
    }

    fn label(&self) -> Option<String> {
        Some(self.format.clone())
    }
}

impl fmt::Debug for Remainder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes: usize = self.parts.iter().map(|part| part.len()).sum();
        f.debug_struct("Remainder")
            .field("format", &self.format)
            .field("bytes", &bytes)
            .finish()
    }
}
