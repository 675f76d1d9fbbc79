use std::collections::BTreeMap;
use std::{fmt, io};

use super::store::SideFiles;
use crate::input::Input;

/// Side files in memory, by name. A name has `/` between folders.
///
/// ```
/// let mut files = maxkit_io::MemoryFiles::new();
/// files.insert("house.mtl", "newmtl brick\nmap_Kd maps/brick.png\n");
/// files.insert("maps/brick.png", vec![0x89, b'P', b'N', b'G']);
/// assert_eq!(files.get("maps/brick.png").map(<[u8]>::len), Some(4));
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct MemoryFiles(BTreeMap<String, Vec<u8>>);

impl MemoryFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces the one of that name.
    pub fn insert(&mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) {
        self.0.insert(name.into(), bytes.into());
    }

    /// The bytes of a file.
    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.0.get(name).map(Vec::as_slice)
    }

    /// The names in order, with their bytes.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.0.iter().map(|(name, bytes)| (&name[..], &bytes[..]))
    }
}

impl SideFiles for MemoryFiles {
    fn open(&self, name: &str) -> io::Result<Input<'_>> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "there is no such file");
        self.get(name).map(Input::bytes).ok_or_else(missing)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let start = match folder {
            "" => String::new(),
            _ => format!("{folder}/"),
        };
        let below = self.0.range(start.clone()..);
        let below = below.map_while(|(name, _)| name.strip_prefix(&start)?.split('/').next());
        let mut names: Vec<_> = below.map(str::to_owned).collect();
        names.dedup();
        names
    }

    fn write(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.insert(name, bytes);
        Ok(())
    }
}

impl fmt::Debug for MemoryFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sizes = self.iter().map(|(name, bytes)| (name, bytes.len()));
        f.debug_map().entries(sizes).finish()
    }
}
