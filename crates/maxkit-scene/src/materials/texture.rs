use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use maxkit_refgraph::{
    ChunkReader, ChunkWriter, Class, Parameter, ParameterId, ParameterInfo, ParameterKind,
    ParameterType, PayloadError, Tag,
};

use crate::families;

const NAME_AND_PATH: Tag = Tag(0);
const EMBEDDED: Tag = Tag(1);

const PATH: Parameter<Texture> = Parameter::new(
    ParameterInfo::new(ParameterId(1), "path", ParameterKind::Text)
        .with_help("The image's file. It is empty for a texture that holds its own bytes."),
    |texture| texture.path().unwrap_or_default().into(),
    |texture, value| {
        let path = String::from_value(value)?;
        if path != texture.path().unwrap_or_default() {
            let folder = texture.folder().map(Path::to_owned);
            texture.source = Source::File { path, folder };
        }
        Ok(())
    },
);

/// An image: a file that is named, or the bytes of one. maxkit never decodes it.
///
/// ```
/// use std::path::Path;
/// use maxkit_scene::Texture;
///
/// let texture = Texture::from_path("maps/oak.png").in_folder("models");
/// assert_eq!(texture.path_from(Path::new("out")).unwrap(), "../models/maps/oak.png");
/// ```
#[doc(alias = "BitmapTex", alias = "Texmap")]
#[derive(Clone, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0032), super_id = families::TEXTURE, default = Self::blank)]
#[class(parameters(PATH), save = Self::write, load = Self::read, label = Self::shown_name)]
pub struct Texture {
    /// The name, which may be empty.
    #[param(id = 0)]
    pub name: String,
    #[field(skip)]
    source: Source,
}

#[derive(Clone, PartialEq, Eq)]
enum Source {
    File {
        path: String,
        folder: Option<PathBuf>,
    },
    Embedded(Arc<[u8]>),
}

impl Texture {
    /// A texture in a file. The path is kept as written; either kind of slash separates folders.
    pub fn from_path(path: impl Into<String>) -> Self {
        Self {
            name: String::new(),
            source: Source::File {
                path: path.into(),
                folder: None,
            },
        }
    }

    /// A texture that holds its file's bytes, such as those of a PNG.
    pub fn from_bytes(bytes: impl Into<Arc<[u8]>>) -> Self {
        Self {
            name: String::new(),
            source: Source::Embedded(bytes.into()),
        }
    }

    /// Says where a relative path starts: the folder of the model that named it.
    #[must_use]
    pub fn in_folder(mut self, start: impl Into<PathBuf>) -> Self {
        if let Source::File { folder, .. } = &mut self.source {
            *folder = Some(start.into());
        }
        self
    }

    /// The path as written, unless the texture is embedded.
    pub fn path(&self) -> Option<&str> {
        let Source::File { path, .. } = &self.source else {
            return None;
        };
        Some(path)
    }

    /// Where a relative path starts, if that is known.
    pub fn folder(&self) -> Option<&Path> {
        let Source::File { folder, .. } = &self.source else {
            return None;
        };
        folder.as_deref()
    }

    /// The file's bytes, if the texture is embedded.
    pub fn bytes(&self) -> Option<&[u8]> {
        let Source::Embedded(bytes) = &self.source else {
            return None;
        };
        Some(bytes)
    }

    /// The path that a model in `folder` must write to name the same file. Absolute paths, and
    /// those whose start is not known, stay as written.
    pub fn path_from(&self, folder: &Path) -> Option<String> {
        let path = self.path()?;
        // A colon marks a drive or a URL, whichever system this is.
        let is_absolute = path.starts_with(['/', '\\']) || path.contains(':');
        let start = self.folder().filter(|_| !is_absolute);
        let Some(detour) = start.and_then(|start| detour(folder, start)) else {
            return Some(path.to_owned());
        };
        Some(join(&detour, path))
    }

    pub(crate) fn moved_to(&self, folder: &Path) -> Option<Self> {
        let path = self
            .path_from(folder)
            .filter(|moved| Some(moved.as_str()) != self.path())?;
        Some(Self {
            name: self.name.clone(),
            ..Self::from_path(path)
        })
    }
}

/// The way from one folder to another, unless they are the same.
fn detour(from: &Path, to: &Path) -> Option<String> {
    // Windows gives a canonical path another prefix than an absolute one, unless dunce makes it.
    let real = |path: &Path| {
        dunce::canonicalize(path)
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    let (from, to) = (real(from)?, real(to)?);
    // No relative path leads to another drive.
    let detour = match from.components().next() == to.components().next() {
        true => pathdiff::diff_paths(to, from)?,
        false => to,
    };
    Some(detour.to_str()?.replace('\\', "/")).filter(|detour| !detour.is_empty())
}

/// Joins paths so that a trip to another folder and back gives the first path again.
fn join(detour: &str, path: &str) -> String {
    let path = path.replace('\\', "/");
    let mut parts: Vec<&str> = detour.split('/').collect();
    for part in path.split('/').filter(|&part| part != ".") {
        match parts.last() {
            Some(&last) if part == ".." && last != ".." => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

impl Texture {
    fn blank() -> Self {
        Self::from_path("")
    }

    fn write(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(NAME_AND_PATH, &(&self.name, self.path()))?;
        self.bytes()
            .map_or(Ok(()), |bytes| out.bytes(EMBEDDED, bytes))
    }

    fn read(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let (name, path): (String, Option<String>) = input.value(NAME_AND_PATH)?;
        let texture = match path {
            Some(path) => Self::from_path(path),
            None => Self::from_bytes(input.bytes(EMBEDDED)?),
        };
        Ok(Self { name, ..texture })
    }

    fn shown_name(&self) -> Option<String> {
        Some(self.path().unwrap_or(&self.name).to_owned())
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Texture")
            .field("name", &self.name)
            .field("path", &self.path())
            .field("folder", &self.folder())
            .field("embedded_bytes", &self.bytes().map(<[u8]>::len))
            .finish()
    }
}
