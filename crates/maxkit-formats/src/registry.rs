use std::fmt;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use maxkit_io::{
    Destination, Error, ErrorKind, FileSearch, Imported, Input, ReadOptions, Reader, Saved, Source,
    WriteContext, WriteOptions, Writer,
};
use maxkit_scene::Scene;

use crate::format::{Format, unknown_format};
use crate::mkit::Mkit;

/// The formats that a program knows, by extension. It starts with those of maxkit.
///
/// # Example: add STL
///
/// This is `examples/stl.rs`. After it is registered, `import` and `save` know the new extension.
///
/// ```
#[doc = include_str!("../examples/stl.rs")]
/// ```
#[derive(Clone)]
pub struct Formats {
    entries: Vec<Entry>,
}

#[derive(Clone)]
struct Entry {
    extension: String,
    reader: Option<Arc<dyn Reader>>,
    writer: Option<Arc<dyn Writer>>,
}

impl Default for Formats {
    fn default() -> Self {
        Self::new()
    }
}

impl Formats {
    /// The formats of maxkit.
    pub fn new() -> Self {
        let mut formats = Self {
            entries: Vec::new(),
        };
        formats.register(Format::Obj, maxkit_obj::Obj);
        formats.register(Format::Gltf, maxkit_gltf::Gltf);
        formats.register(Format::Glb, maxkit_gltf::Glb);
        formats.register(Format::Fbx, maxkit_fbx::Fbx);
        formats.register_reader(Format::Max, maxkit_max::Max);
        formats.register(Format::Mkit, Mkit);
        formats
    }

    /// Adds a format that is both read and written. The extension has no dot, and matches in any
    /// letter case. A format that had it before gives way.
    pub fn register(&mut self, extension: impl AsRef<str>, format: impl Reader + Writer + 'static) {
        let (entry, format) = (self.entry(extension.as_ref()), Arc::new(format));
        entry.reader = Some(format.clone());
        entry.writer = Some(format);
    }

    /// As [`register`](Self::register), for reading alone.
    pub fn register_reader(&mut self, extension: impl AsRef<str>, reader: impl Reader + 'static) {
        self.entry(extension.as_ref()).reader = Some(Arc::new(reader));
    }

    /// As [`register`](Self::register), for writing alone.
    pub fn register_writer(&mut self, extension: impl AsRef<str>, writer: impl Writer + 'static) {
        self.entry(extension.as_ref()).writer = Some(Arc::new(writer));
    }

    /// As the function [`import`](crate::import()), with these formats.
    ///
    /// # Errors
    /// As for that function.
    pub fn import(
        &self,
        scene: &mut Scene,
        path: impl AsRef<Path>,
        options: &ReadOptions,
    ) -> Result<Imported, Error> {
        let path = path.as_ref();
        self.read(scene, Source::path(path), self.extension_of(path)?, options)
    }

    /// As the function [`save`](crate::save), with these formats.
    ///
    /// # Errors
    /// As for that function.
    pub fn save(
        &self,
        scene: &Scene,
        path: impl AsRef<Path>,
        options: &WriteOptions,
    ) -> Result<Saved, Error> {
        let path = path.as_ref();
        self.write(
            scene,
            Destination::path(path),
            self.extension_of(path)?,
            options,
        )
    }

    /// Adds a model from anywhere to a scene. `format` is a [`Format`] or an extension.
    ///
    /// # Errors
    /// If the format cannot be read, and as for [`import`](crate::import()).
    pub fn read(
        &self,
        scene: &mut Scene,
        source: Source<'_>,
        format: impl AsRef<str>,
        options: &ReadOptions,
    ) -> Result<Imported, Error> {
        let named = |error: Error| source.name().into_iter().fold(error, Error::in_file);
        let entry = self.find(format.as_ref()).map_err(named)?;
        let reader = entry.reader.as_deref();
        let reader = reader.ok_or_else(|| named(entry.only("written, but not read")))?;
        maxkit_io::read(reader, scene, source, options)
    }

    /// Writes a scene to anywhere. `format` is a [`Format`] or an extension.
    ///
    /// # Errors
    /// As for [`save`](crate::save).
    pub fn write(
        &self,
        scene: &Scene,
        destination: Destination<'_>,
        format: impl AsRef<str>,
        options: &WriteOptions,
    ) -> Result<Saved, Error> {
        let named = |error: Error| destination.name().into_iter().fold(error, Error::in_file);
        let entry = self.find(format.as_ref()).map_err(named)?;
        let writer = entry.writer.as_deref();
        let writer = writer.ok_or_else(|| named(entry.only("read, but not written")))?;
        let others = self
            .entries
            .iter()
            .filter(|other| !other.shares_data_with(entry));
        let others = others.filter_map(|other| other.writer.as_deref()).collect();
        maxkit_io::write(&AmongOthers { writer, others }, scene, destination, options)
    }

    fn extension_of(&self, path: &Path) -> Result<&str, Error> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let entry = self.find(&extension).map_err(|error| error.in_file(path))?;
        Ok(&entry.extension)
    }

    fn position(&self, extension: &str) -> Option<usize> {
        let is_named = |entry: &Entry| entry.extension.eq_ignore_ascii_case(extension);
        self.entries.iter().position(is_named)
    }

    fn find(&self, extension: &str) -> Result<&Entry, Error> {
        let built_in = || self.position(Format::from_extension(extension)?.extension());
        let entry = (self.position(extension).or_else(built_in)).map(|at| &self.entries[at]);
        entry.ok_or_else(|| unknown_format(self.entries.iter().map(|entry| &*entry.extension)))
    }

    fn entry(&mut self, extension: &str) -> &mut Entry {
        let extension = extension.trim_start_matches('.');
        let at = self.position(extension).unwrap_or_else(|| {
            self.entries.push(Entry {
                extension: extension.to_ascii_lowercase(),
                reader: None,
                writer: None,
            });
            self.entries.len() - 1
        });
        &mut self.entries[at]
    }
}

impl Entry {
    fn only(&self, what: &str) -> Error {
        let cause = format!(".{} files can be {what}", self.extension);
        Error::new(ErrorKind::Unsupported, cause)
    }

    /// Whether `output` keeps what this format's reader leaves in a scene.
    fn shares_data_with(&self, output: &Self) -> bool {
        let is_gltf = |entry: &Self| {
            matches!(
                Format::from_extension(&entry.extension),
                Some(Format::Gltf | Format::Glb)
            )
        };
        self.extension == output.extension
            || (is_gltf(self) && is_gltf(output))
            || output
                .writer
                .as_ref()
                .is_some_and(|writer| writer.keeps_stacks())
    }
}

/// A writer that first lets the other formats say what of theirs it will lose.
struct AmongOthers<'a> {
    writer: &'a dyn Writer,
    others: Vec<&'a dyn Writer>,
}

impl Writer for AmongOthers<'_> {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        for other in &self.others {
            other.warn_of_own_data(scene, context)?;
        }
        self.writer.write(scene, out, context)
    }

    fn own_side_files(&self, old: Input<'_>, files: &FileSearch<'_>) -> Vec<String> {
        self.writer.own_side_files(old, files)
    }

    fn keeps_stacks(&self) -> bool {
        self.writer.keeps_stacks()
    }

    fn chooses_nodes(&self) -> bool {
        self.writer.chooses_nodes()
    }
}

impl fmt::Debug for Formats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let extensions = self.entries.iter().map(|entry| &entry.extension);
        f.debug_list().entries(extensions).finish()
    }
}
