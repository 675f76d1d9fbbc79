use std::path::{Path, PathBuf};
use std::{fs, io};

use maxkit_refgraph::replace_file;

use super::store::SideFiles;
use crate::input::Input;

/// Side files in a folder on disk, for a model that itself comes from memory or goes to a stream.
///
/// ```
/// use maxkit_io::{Folder, Source};
///
/// let files = Folder::new("models");
/// let source = Source::stream(std::io::stdin()).with_side_files(&files);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Folder(PathBuf);

impl Folder {
    /// The folder at `path`. Nothing is opened yet.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self(path.into())
    }
}

impl SideFiles for Folder {
    fn open(&self, name: &str) -> io::Result<Input<'_>> {
        Input::open(self.0.join(name))
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.0.join(folder)).into_iter().flatten();
        let name = |entry: fs::DirEntry| entry.file_name().into_string().ok();
        entries.flatten().filter_map(name).collect()
    }

    fn write(&mut self, name: &str, bytes: &[u8]) -> io::Result<()> {
        replace_file(self.0.join(name), |out| out.write_all(bytes))
    }

    fn disk_folder(&self) -> Option<&Path> {
        Some(&self.0)
    }
}
