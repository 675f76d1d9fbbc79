use std::fmt;
use std::io::Write;
use std::path::{Path, PathBuf};

use crate::side_files::SideFiles;

/// Where a model is written to, with the files that go with it.
///
/// ```
/// use maxkit_io::{Destination, MemoryFiles};
///
/// let on_disk = Destination::path("out/house.obj");
///
/// let (mut model, mut rest) = (Vec::new(), MemoryFiles::new());
/// let in_memory = Destination::stream(&mut model)
///     .with_name("house.obj")
///     .with_side_files(&mut rest);
/// ```
pub struct Destination<'a> {
    pub(crate) sink: Sink<'a>,
    pub(crate) name: Option<PathBuf>,
    pub(crate) side_files: Option<&'a mut dyn SideFiles>,
}

pub(crate) enum Sink<'a> {
    File(PathBuf),
    Stream(&'a mut dyn Write),
}

impl<'a> Destination<'a> {
    /// A file on disk, with its side files in its folder. If any of them cannot be written, the old
    /// ones all stay. If the path is a symbolic link, they go to where it leads.
    pub fn path(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self {
            sink: Sink::File(path.to_owned()),
            name: Some(path.to_owned()),
            side_files: None,
        }
    }

    /// A stream or a `Vec<u8>`, with no name. It needs no buffer. Unless it is given a place for
    /// side files, what a format cannot hold without them is a warning.
    pub fn stream(stream: &'a mut dyn Write) -> Self {
        Self {
            sink: Sink::Stream(stream),
            name: None,
            side_files: None,
        }
    }

    /// Gives the model a name, which errors quote. A stream's side files are named after it, and go
    /// into its folder.
    #[must_use]
    pub fn with_name(mut self, name: impl Into<PathBuf>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Says where side files go. A file that is there already is not replaced: the new one takes
    /// another name.
    #[must_use]
    pub fn with_side_files(mut self, files: &'a mut dyn SideFiles) -> Self {
        self.side_files = Some(files);
        self
    }

    /// The model's path or name, if it has one.
    pub fn name(&self) -> Option<&Path> {
        self.name.as_deref()
    }
}

impl fmt::Debug for Destination<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Destination");
        fields.field("name", &self.name).finish_non_exhaustive()
    }
}
