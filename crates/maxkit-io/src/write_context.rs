use std::fmt;
use std::path::{Path, PathBuf};

use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, Texture};

use crate::error::{Error, ErrorKind};
use crate::excluded::is_excluded;
use crate::limits::Limits;
use crate::new_files::NewFiles;
use crate::options::{FileAccess, WriteOptions};
use crate::side_files::BaseFolder;
use crate::side_files::names::{is_windows_device, with_slashes};
use crate::warning::Warning;

/// So many bytes of a name go into a side file's, which leaves room in a file system's 255.
const LONGEST_PART: usize = 110;

/// What a [`Writer`](crate::Writer) has to work with: options, side files, and a list for warnings.
pub struct WriteContext<'a> {
    pub(crate) options: &'a WriteOptions,
    pub(crate) name: Option<&'a Path>,
    /// `None` if all the nodes of the scene that the writer is given are to be written.
    pub(crate) chosen: Option<&'a [Handle<Node>]>,
    pub(crate) files: NewFiles<'a>,
    pub(crate) warnings: Vec<Warning>,
}

impl<'a> WriteContext<'a> {
    /// The caller's options.
    pub fn options(&self) -> &'a WriteOptions {
        self.options
    }

    /// How much the scene may ask for.
    pub fn limits(&self) -> &'a Limits {
        &self.options.limits
    }

    /// The nodes to write, in the scene's order: the chosen ones and their descendants, or else
    /// all that are not [set aside](crate::set_aside).
    ///
    /// # Errors
    /// If a chosen node's handle is stale.
    pub fn nodes(&self, scene: &Scene) -> Result<Vec<Handle<Node>>, Error> {
        Ok(match self.chosen {
            Some(chosen) => scene.with_descendants(chosen)?,
            None => scene
                .nodes()
                .filter(|&node| !is_excluded(&scene[node]))
                .collect(),
        })
    }

    /// The output's folder, where its relative paths start, if it is on disk.
    pub fn folder(&self) -> Option<&Path> {
        self.files.base.disk_folder()
    }

    /// Reports something that was not carried over.
    pub fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning);
    }

    /// Whether side files can be written. A bare stream has no place for them.
    pub fn has_side_files(&self) -> bool {
        !matches!(self.files.base, BaseFolder::Nowhere)
    }

    /// Adds a file beside the model, and returns the name to refer to it by. It is stored only if
    /// the whole write succeeds. Returns `None` if there is no place for side files.
    ///
    /// Beside `ship.obj` it is `ship_LABEL.EXTENSION`, or `ship.EXTENSION` for an empty label. If
    /// another file has that name it gets a number, unless that file has the same bytes or is one
    /// of the old output's [own](crate::Writer::own_side_files). The name has only letters, digits,
    /// inner spaces and harmless punctuation.
    pub fn add_side_file(
        &mut self,
        label: &str,
        extension: &str,
        bytes: Vec<u8>,
    ) -> Option<String> {
        let name = self.side_file_name(label, extension);
        (self.has_side_files()).then(|| self.files.add(name, bytes))
    }

    /// The name that [`add_side_file`](Self::add_side_file) tries first.
    pub fn side_file_name(&self, label: &str, extension: &str) -> String {
        let model = self.name.and_then(Path::file_stem);
        let stem = plain(&model.map_or("model".into(), |stem| stem.to_string_lossy()));
        let stem = if is_windows_device(&stem) {
            format!("_{stem}")
        } else {
            stem
        };
        let (label, extension) = (plain(label), plain(extension));
        match label.strip_prefix(&format!("{stem}_")).unwrap_or(&label) {
            "" => format!("{stem}.{extension}"),
            label => format!("{stem}_{label}.{extension}"),
        }
    }

    /// The names of the side files that this write has made so far.
    /// A format that records them can tell its own files later.
    pub fn side_files(&self) -> impl Iterator<Item = &str> {
        self.files.list.iter().map(|(name, _)| name.as_str())
    }

    /// Keeps a side file from replacing this file, which the scene still needs. The files of the
    /// scene's textures are safe already.
    pub fn protect(&mut self, path: &Path) {
        if let Ok(real_path) = dunce::canonicalize(path) {
            self.files.protect(&real_path);
        }
    }

    /// Reads the file of a texture that is not embedded.
    ///
    /// # Errors
    /// Of the kind [`Access`](ErrorKind::Access) if the options keep it out of reach, and
    /// [`Io`](ErrorKind::Io) if it is missing.
    pub fn read_texture(&self, texture: &Texture) -> Result<Vec<u8>, Error> {
        let name = texture.path();
        let name = name.ok_or_else(|| Error::new(ErrorKind::Io, "the texture names no file"))?;
        base_folder_of(texture).read(name, self.options.file_access, self.limits())
    }

    /// The path by which the output names a texture that is not embedded.
    ///
    /// With [`WriteOptions::copy_textures`], and for side files that are not on disk, it is the name
    /// of a copy. A texture that cannot be copied is a warning, and is named where it is.
    pub fn texture_path(&mut self, texture: &Texture) -> Option<String> {
        let written = texture.path()?;
        let path = match self.folder() {
            Some(folder) => texture.path_from(folder)?,
            None => written.to_owned(),
        };
        let is_wanted =
            self.options.copy_textures || matches!(self.files.base, BaseFolder::Store(..));
        let is_there = |folder: &Path| {
            let real_folder = dunce::canonicalize(folder).ok()?;
            let below = real_path(texture)?
                .strip_prefix(real_folder)
                .ok()?
                .to_owned();
            Some(with_slashes(below.to_str()?))
        };
        if !is_wanted {
            return Some(path);
        }
        if let Some(name) = self.folder().and_then(is_there) {
            return Some(name);
        }
        Some(self.copy(texture, written).unwrap_or_else(|cause| {
            let message = format!("texture {written:?} is not copied: {cause}");
            self.warn(Warning::lost(message).with_needs_access(cause.needs_access()));
            path
        }))
    }

    fn copy(&mut self, texture: &Texture, path: &str) -> Result<String, Error> {
        let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
        let parts = file
            .rsplit_once('.')
            .filter(|(_, extension)| !extension.is_empty());
        let (label, extension) = parts.unwrap_or((file, "bin"));
        let bytes = self.read_texture(texture)?;
        let nowhere = || Error::new(ErrorKind::Io, "a stream has no folder to copy it to");
        self.add_side_file(label, extension, bytes)
            .ok_or_else(nowhere)
    }
}

pub(crate) fn base_folder_of(texture: &Texture) -> BaseFolder<'static> {
    (texture.folder()).map_or(BaseFolder::Nowhere, |folder| {
        BaseFolder::Disk(folder.to_owned())
    })
}

/// The full path of a texture's file, if it exists.
pub(crate) fn real_path(texture: &Texture) -> Option<PathBuf> {
    let name = with_slashes(texture.path()?);
    base_folder_of(texture)
        .locate(&name, FileAccess::Anywhere)
        .ok()
}

/// The text as any file system, and any format that names a file, can hold it.
fn plain(text: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || " -_.,+()".contains(character);
    let start = text.char_indices().take_while(|&(at, _)| at < LONGEST_PART);
    let text: String = start
        .map(|(_, c)| if is_plain(c) { c } else { '_' })
        .collect();
    text.trim_matches(' ').to_owned()
}

impl fmt::Debug for WriteContext<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("WriteContext");
        fields.field("name", &self.name).finish_non_exhaustive()
    }
}
