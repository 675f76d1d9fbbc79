use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::input::Input;
use crate::side_files::{BaseFolder, SideFiles};

/// Where a model is read from, with the files that go with it.
///
/// ```
/// use maxkit_io::{MemoryFiles, Source};
///
/// let on_disk = Source::path("models/house.obj");
///
/// let mut upload = MemoryFiles::new();
/// upload.insert("house.mtl", "newmtl brick\n");
/// let in_memory = Source::bytes(b"mtllib house.mtl\n")
///     .with_name("house.obj")
///     .with_side_files(&upload);
/// ```
pub struct Source<'a> {
    data: Data<'a>,
    name: Option<PathBuf>,
    side_files: Option<&'a dyn SideFiles>,
}

enum Data<'a> {
    File(PathBuf),
    Given(Input<'a>),
}

impl<'a> Source<'a> {
    /// A file on disk. Its side files are in its folder.
    pub fn path(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self::new(Data::File(path.to_owned())).with_name(path)
    }

    /// Bytes in memory, with no name and no side files.
    pub fn bytes(bytes: &'a [u8]) -> Self {
        Self::new(Data::Given(Input::bytes(bytes)))
    }

    /// A stream, with no name and no side files. It needs no buffer.
    pub fn stream(stream: impl Read + 'a) -> Self {
        Self::new(Data::Given(Input::stream(stream)))
    }

    fn new(data: Data<'a>) -> Self {
        Self {
            data,
            name: None,
            side_files: None,
        }
    }

    /// Gives the model a name, which errors quote. Among its side files, this is the model's own
    /// path: those of `models/house.obj` are in the folder `models`.
    #[must_use]
    pub fn with_name(mut self, name: impl Into<PathBuf>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Says where the files that the model names are.
    #[must_use]
    pub fn with_side_files(mut self, files: &'a dyn SideFiles) -> Self {
        self.side_files = Some(files);
        self
    }

    /// The model's path or name, if it has one.
    pub fn name(&self) -> Option<&Path> {
        self.name.as_deref()
    }

    /// The model's folder. If it is a symbolic link, the folder of its target follows.
    pub(crate) fn bases(&self) -> Vec<BaseFolder<'a>> {
        match (self.side_files, &self.data) {
            (Some(files), Data::File(path)) if self.name() == Some(path) => {
                vec![BaseFolder::of(files, None)]
            }
            (Some(files), _) => vec![BaseFolder::of(files, self.name())],
            (None, Data::Given(_)) => vec![BaseFolder::Nowhere],
            (None, Data::File(path)) => {
                let target = path.is_symlink().then(|| dunce::canonicalize(path).ok());
                let paths = [Some(path.clone()), target.flatten()].into_iter().flatten();
                paths.map(|path| BaseFolder::beside(&path)).collect()
            }
        }
    }

    pub(crate) fn open(self) -> Result<Input<'a>, Error> {
        Ok(match self.data {
            Data::File(path) => Input::open(path)?,
            Data::Given(input) => input,
        })
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Source");
        fields.field("name", &self.name).finish_non_exhaustive()
    }
}
