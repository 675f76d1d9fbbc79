use std::fmt;
use std::path::{Path, PathBuf};

use maxkit_io::{Error, ErrorKind, Input, Limits};
use maxkit_refgraph::Graph;

use super::archive::Archive;
use super::contents::{Class, ClassKey, Document, ExternalFile, Plugin, bitmap_path};
use super::graph;
use super::storage::{Budget, Container};
use super::summary::{Description, Release, SUMMARY_STREAM, Thumbnail};

/// What a `.max` file holds, beyond the scene that [`Max`](crate::Max) makes of it.
///
/// # Example: find out what a file needs
///
/// ```no_run
/// use maxkit_io::Limits;
/// use maxkit_max::MaxFile;
///
/// let file = MaxFile::open("ship.max", &Limits::default())?;
/// for plugin in file.plugins() {
///     println!("{}", plugin.file_name());
/// }
/// for external in file.external_files() {
///     println!("{}", external.path());
/// }
/// # Ok::<(), maxkit_io::Error>(())
/// ```
pub struct MaxFile {
    path: Option<PathBuf>,
    document: Document,
    release: Option<Release>,
    vertex_total: Option<u64>,
    external_files: Vec<ExternalFile>,
    thumbnail: Result<Option<Thumbnail>, String>,
    limits: Limits,
}

impl MaxFile {
    /// Reads the file at `path`. Of an archive, it reads the scene inside.
    ///
    /// # Errors
    /// If it cannot be read, and as [`from_bytes`](Self::from_bytes).
    pub fn open(path: impl AsRef<Path>, limits: &Limits) -> Result<Self, Error> {
        let path = path.as_ref();
        let read = || {
            Self::read(
                &Input::open(path)?.within(limits)?.into_bytes()?,
                Some(path),
                limits,
            )
        };
        let file = read().map_err(|error| error.in_file(path))?;
        Ok(Self {
            path: Some(path.to_owned()),
            ..file
        })
    }

    /// Reads a file from memory.
    ///
    /// # Errors
    /// If it is not a scene of 3ds Max 3 or later, has an unknown compression, goes past `limits`,
    /// has a node that is its own ancestor, or is damaged outside its objects.
    pub fn from_bytes(bytes: &[u8], limits: &Limits) -> Result<Self, Error> {
        Input::bytes(bytes).within(limits)?;
        Self::read(bytes, None, limits)
    }

    fn read(bytes: &[u8], name: Option<&Path>, limits: &Limits) -> Result<Self, Error> {
        let for_archive = limits.for_file(bytes.len() as u64);
        let Some(archive) = Archive::open(bytes, name, &for_archive)? else {
            return Self::read_scene(bytes, limits);
        };
        let (bytes, limits) = archive.scene()?;
        Self::read_scene(&bytes, &limits)
    }

    fn read_scene(bytes: &[u8], limits: &Limits) -> Result<Self, Error> {
        let limits = &limits.for_file(bytes.len() as u64);
        let budget = Budget::new(limits);
        let mut container = Container::open(bytes)?;
        let document = Document::read(&mut container, limits, &budget)?;

        let description = Description::of(&mut container, &budget);
        let thumbnail = match container.stream(SUMMARY_STREAM, &budget) {
            Ok(Some(stream)) => Thumbnail::read(&stream).map_err(|damage| damage.to_string()),
            Ok(None) => Ok(None),
            Err(error) => Err(error.to_string()),
        };
        let mut bitmaps = Vec::new();
        budget.spend(0, || "the summary".into())?;
        for bitmap in document.objects_of(ClassKey::BITMAP) {
            bitmaps.extend(
                bitmap_path(bitmap, &document.assets, &budget)
                    .ok()
                    .flatten(),
            );
            budget.spend(0, || "the list of bitmaps".into())?;
        }
        Ok(Self {
            path: None,
            release: description.release.or(Release::of_format(
                document.format,
                document.program_version,
            )),
            vertex_total: description.vertex_total,
            external_files: document.assets.list(bitmaps, description.dependencies),
            thumbnail,
            document,
            limits: limits.clone(),
        })
    }

    /// The release whose format the file has, if it says. A later release may have saved it.
    pub fn release(&self) -> Option<Release> {
        self.release
    }

    /// The number of vertices in the scene, as 3ds Max wrote it into the file's summary. Compare it
    /// with [`count_vertices`](crate::count_vertices) of the scene that was read.
    pub fn vertex_total(&self) -> Option<u64> {
        self.vertex_total
    }

    /// How many objects it holds: nodes, controllers, materials, settings and all else.
    pub fn object_count(&self) -> usize {
        self.document.object_count()
    }

    /// How many slots of its objects are not null. Links to parents and to custom attributes are
    /// not counted.
    pub fn reference_count(&self) -> usize {
        self.document.reference_count()
    }

    /// The classes that it names, in its own order. Some may have no object.
    pub fn classes(&self) -> &[Class] {
        self.document.classes()
    }

    /// The plug-ins that 3ds Max needs to open it.
    pub fn plugins(&self) -> &[Plugin] {
        &self.document.plugins
    }

    /// The other files that it names, each once.
    pub fn external_files(&self) -> &[ExternalFile] {
        &self.external_files
    }

    /// Its thumbnail, if it was saved with one.
    ///
    /// # Errors
    /// If the thumbnail is damaged, or is not a plain bitmap.
    pub fn thumbnail(&self) -> Result<Option<&Thumbnail>, Error> {
        self.thumbnail
            .as_ref()
            .map(Option::as_ref)
            .map_err(|cause| {
                self.named(Error::new(
                    ErrorKind::Invalid,
                    format!("the thumbnail cannot be read: {cause}"),
                ))
            })
    }

    /// Every object as a [`MaxObject`](super::MaxObject), in file order and linked as in the file.
    /// Those that nothing owns are pinned.
    ///
    /// # Errors
    /// If the graph would go past the limits that the file was read with.
    pub fn to_graph(&self) -> Result<Graph, Error> {
        graph::build(&self.document, &Budget::new(&self.limits)).map_err(|error| self.named(error))
    }

    fn named(&self, error: Error) -> Error {
        match &self.path {
            Some(path) => error.in_file(path),
            None => error,
        }
    }
}

impl fmt::Debug for MaxFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("MaxFile");
        fields
            .field("release", &self.release)
            .field("objects", &self.object_count())
            .finish_non_exhaustive()
    }
}
