use std::path::PathBuf;

use maxkit_scene::SaveOptions;

use crate::error::Error;
use crate::limits::Limits;
use crate::monitor::Monitor;
use crate::warning::{Warning, WarningKind};

/// How files are read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The axis that points up in OBJ files.
    pub obj_up: UpAxis,
    /// What the numbers of vertex colours mean in OBJ files.
    pub obj_colors: ColorSpace,
    /// Which of the files that a model names may be read.
    pub file_access: FileAccess,
    /// What a warning does.
    pub on_warning: OnWarning,
    /// The kinds of warning that [`OnWarning::Fail`] lets pass.
    pub allowed_warnings: Vec<WarningKind>,
    /// Further folders in which to [look for](crate::FileSearch) textures and other side files.
    /// What is in them may be read.
    pub texture_folders: Vec<PathBuf>,
    /// How much a file may ask for.
    pub limits: Limits,
    /// Follows the work, and can cancel it.
    pub monitor: Monitor,
}

/// How files are written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Which nodes are written, and whether their stacks are collapsed.
    pub content: SaveOptions,
    /// The axis that points up in OBJ files.
    pub obj_up: UpAxis,
    /// What the numbers of vertex colours mean in OBJ files.
    pub obj_colors: ColorSpace,
    /// Which texture files may be read, to embed them.
    pub file_access: FileAccess,
    /// What a warning does.
    pub on_warning: OnWarning,
    /// The kinds of warning that [`OnWarning::Fail`] lets pass.
    pub allowed_warnings: Vec<WarningKind>,
    /// Whether texture files that the output would only name are copied beside it.
    pub copy_textures: bool,
    /// Whether a `.gltf` file keeps its buffer in a `.bin` file beside it, and not in a data URI.
    pub separate_buffer: bool,
    /// How much a scene may ask for.
    pub limits: Limits,
    /// Follows the work, and can cancel it.
    pub monitor: Monitor,
}

/// The axis that points up in a file. Scenes are always Z-up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum UpAxis {
    /// Y is up and Z faces the viewer, as Blender and 3ds Max write OBJ.
    #[default]
    Y,
    /// Z is up: coordinates are taken as they are.
    Z,
}

/// What the numbers of a colour mean in a file. A scene's are linear, as glTF's are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorSpace {
    /// They are taken as they are.
    #[default]
    Linear,
    /// They are sRGB, as scanners and Blender write them: 0.5 in the file is 0.214 in the scene.
    Srgb,
}

/// Which of the files that a model names (buffers, materials, textures) may be read.
///
/// Nothing is ever fetched from a network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileAccess {
    /// Those in the model's folder and below it, once symbolic links are resolved.
    #[default]
    ModelFolder,
    /// Any local file. Only for models that you trust.
    Anywhere,
}

/// What happens when something cannot be carried over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnWarning {
    /// The work goes on, and the warning is returned.
    #[default]
    Continue,
    /// The call fails with [`ErrorKind::Warnings`](crate::ErrorKind::Warnings) and changes nothing.
    Fail,
}

impl OnWarning {
    pub(crate) fn check(self, warnings: &[Warning], allowed: &[WarningKind]) -> Result<(), Error> {
        let fails = |warning: &&Warning| self == Self::Fail && !allowed.contains(&warning.kind());
        let failures: Vec<_> = warnings.iter().filter(fails).cloned().collect();
        if failures.is_empty() {
            return Ok(());
        }
        Err(Error::from_warnings(failures))
    }
}
