use std::collections::BTreeMap;

use maxkit_refgraph::{ChunkReader, ChunkWriter, PayloadError, Tag};

const KEYS: Tag = Tag(100);
const BYTES: Tag = Tag(101);

/// Bytes that programs attach to a node or a material under keys of their own. They are cloned
/// and saved with their owner. Keys that start with `maxkit.` are reserved.
///
/// ```
/// let mut node = maxkit_scene::Node::new("Door");
/// node.app_data.insert("my-game.locked", vec![1]);
/// assert_eq!(node.app_data.get("my-game.locked"), Some(&[1][..]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AppData(BTreeMap<String, Vec<u8>>);

impl AppData {
    /// The bytes under a key.
    pub fn get(&self, key: &str) -> Option<&[u8]> {
        self.0.get(key).map(Vec::as_slice)
    }

    /// Stores bytes under a key, and returns those that were there.
    pub fn insert(&mut self, key: impl Into<String>, bytes: Vec<u8>) -> Option<Vec<u8>> {
        self.0.insert(key.into(), bytes)
    }

    /// Takes the bytes under a key away.
    pub fn remove(&mut self, key: &str) -> Option<Vec<u8>> {
        self.0.remove(key)
    }

    /// The keys in order, with their bytes.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.0
            .iter()
            .map(|(key, bytes)| (key.as_str(), bytes.as_slice()))
    }

    pub(crate) fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(KEYS, &self.0.keys().collect::<Vec<_>>())?;
        self.0
            .values()
            .try_for_each(|bytes| out.bytes(BYTES, bytes))
    }

    pub(crate) fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let keys: Vec<String> = input.value(KEYS)?;
        let entries = keys
            .into_iter()
            .map(|key| Ok((key, input.bytes(BYTES)?.to_vec())));
        entries.collect::<Result<_, _>>().map(Self)
    }
}
