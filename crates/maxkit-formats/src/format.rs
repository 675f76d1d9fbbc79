use std::fmt;
use std::path::Path;

use maxkit_io::{Error, ErrorKind};

/// A file format.
///
/// ```
/// use maxkit_formats::Format;
///
/// assert_eq!(Format::from_path("Teapot.GLB")?, Format::Glb);
/// # Ok::<(), maxkit_formats::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Wavefront OBJ, with its MTL.
    Obj,
    /// glTF 2.0 as JSON.
    Gltf,
    /// glTF 2.0 in its binary container, which a `.vrm` file is too.
    Glb,
    /// A 3ds Max scene, the `.zip` that archives one, or a `.mat` library. It can only be read.
    Max,
    /// maxkit's own archive, which keeps everything in a scene.
    Mkit,
    /// FBX. Reading it needs the feature `fbx-read`.
    Fbx,
}

impl Format {
    const ALL: [Self; 6] = [
        Self::Obj,
        Self::Gltf,
        Self::Glb,
        Self::Fbx,
        Self::Max,
        Self::Mkit,
    ];

    /// The further extensions by which files of a format are known.
    const OTHER_EXTENSIONS: &[(&str, Self)] =
        &[("vrm", Self::Glb), ("zip", Self::Max), ("mat", Self::Max)];

    /// The format that a path's extension names, in any letter case.
    ///
    /// # Errors
    /// If the extension is missing or names no format of ours.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let format = path
            .extension()
            .and_then(|text| Self::from_extension(text.to_str()?));
        format.ok_or_else(|| unknown_format(Self::ALL.map(Self::extension)).in_file(path))
    }

    /// The format with this extension, in any letter case and without the dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        let own = Self::ALL.map(|format| (format.extension(), format));
        let mut all = own.iter().chain(Self::OTHER_EXTENSIONS);
        all.find_map(|&(name, format)| extension.eq_ignore_ascii_case(name).then_some(format))
    }

    /// The extension, in lower case and without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Obj => "obj",
            Self::Gltf => "gltf",
            Self::Glb => "glb",
            Self::Fbx => "fbx",
            Self::Max => "max",
            Self::Mkit => "mkit",
        }
    }

    /// Whether [`save`](crate::save) can write this format.
    pub fn is_writable(self) -> bool {
        self != Self::Max
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.extension())
    }
}

/// The extension, so that [`Formats`](crate::Formats) takes a `Format` or a text alike.
impl AsRef<str> for Format {
    fn as_ref(&self) -> &str {
        self.extension()
    }
}

pub(crate) fn unknown_format<'a>(extensions: impl IntoIterator<Item = &'a str>) -> Error {
    let mut list = Vec::from_iter(extensions).join(", .");
    if let Some(last) = list.rfind(',') {
        list.replace_range(last..=last, " or");
    }
    let cause = format!("unknown format: the name must end in .{list}");
    Error::new(ErrorKind::Unsupported, cause)
}
