use maxkit_scene::SaveOptions;

use crate::error::Error;
use crate::limits::Limits;
use crate::warning::Warning;

/// How files are read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The axis that points up in OBJ files.
    pub obj_up: UpAxis,
    /// Which of the files that a model names may be read.
    pub file_access: FileAccess,
    /// What a warning does.
    pub on_warning: OnWarning,
    /// How much a file may ask for.
    pub limits: Limits,
}

/// How files are written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Which nodes are written, and whether their stacks are collapsed.
    pub content: SaveOptions,
    /// The axis that points up in OBJ files.
    pub obj_up: UpAxis,
    /// Which texture files may be read, to embed them.
    pub file_access: FileAccess,
    /// What a warning does.
    pub on_warning: OnWarning,
    /// How much a scene may ask for.
    pub limits: Limits,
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
    pub fn check(self, warnings: &[Warning]) -> Result<(), Error> {
        match self {
            Self::Fail if !warnings.is_empty() => Err(Error::from_warnings(warnings.to_vec())),
            _ => Ok(()),
        }
    }
}
