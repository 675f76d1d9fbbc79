//! What the readers and writers of all formats are given.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use maxkit_scene::Texture;

use crate::error::{Error, ErrorKind};
use crate::files;
use crate::options::{ReadOptions, WriteOptions};
use crate::warning::Warning;

/// A reader adds nodes to a scene inside a transaction, in the file's own unit, and returns
/// that unit if the file has one.
pub struct ReadContext<'a> {
    pub options: &'a ReadOptions,
    /// `None` when the data comes from memory.
    pub path: Option<&'a Path>,
    pub warnings: Vec<Warning>,
}

impl ReadContext<'_> {
    pub fn warn(&mut self, message: impl Display) {
        self.warnings.push(Warning::new(message));
    }

    /// Where the model's relative paths start.
    pub fn folder(&self) -> Option<&Path> {
        self.path.map(files::folder_of)
    }

    /// Reads a file that the model names, if the options allow it.
    pub fn read_named(&self, name: &str) -> Result<Vec<u8>, Error> {
        files::read_named(
            self.folder(),
            name,
            self.options.file_access,
            &self.options.limits,
        )
    }
}

/// A writer is given exactly the nodes to write, and a stream for the main file.
pub struct WriteContext<'a> {
    pub options: &'a WriteOptions,
    pub path: &'a Path,
    pub warnings: Vec<Warning>,
    /// Files that go beside the main one. They are written only once that has succeeded.
    pub companions: Vec<(PathBuf, Vec<u8>)>,
}

impl WriteContext<'_> {
    pub fn warn(&mut self, message: impl Display) {
        self.warnings.push(Warning::new(message));
    }

    /// Where the output's relative paths start.
    pub fn folder(&self) -> &Path {
        files::folder_of(self.path)
    }

    /// Reads the file of a texture that is not embedded, if the options allow it.
    pub fn read_texture(&self, texture: &Texture) -> Result<Vec<u8>, Error> {
        let name = texture.path();
        let name = name.ok_or_else(|| Error::new(ErrorKind::Io, "the texture names no file"))?;
        files::read_named(
            texture.folder(),
            name,
            self.options.file_access,
            &self.options.limits,
        )
    }
}
