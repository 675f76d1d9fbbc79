use std::collections::TryReserveError;
use std::error::Error as StdError;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use maxkit_scene::SceneError;

use crate::warning::Warning;

/// Why a file could not be read or written. Its text names the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    path: Option<PathBuf>,
    cause: Box<dyn StdError + Send + Sync>,
    warnings: Vec<Warning>,
}

/// The kinds of [`Error`] that a program may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused a read or a write.
    Io,
    /// The file is damaged, or is not what its name says.
    Invalid,
    /// The format, or something that the file requires, is not supported.
    Unsupported,
    /// The file asks for more than the [`Limits`](crate::Limits) or the memory allow.
    Limit,
    /// The model needs a file that [`FileAccess`](crate::FileAccess) keeps out of reach.
    Access,
    /// The scene refused a change, or could not be evaluated.
    Scene,
    /// There were warnings, under [`OnWarning::Fail`](crate::OnWarning::Fail).
    Warnings,
}

impl Error {
    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file at fault, unless the data came from memory.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The warnings behind an [`ErrorKind::Warnings`]; empty for other kinds.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub fn new(kind: ErrorKind, cause: impl Into<Box<dyn StdError + Send + Sync>>) -> Self {
        Self {
            kind,
            path: None,
            cause: cause.into(),
            warnings: Vec::new(),
        }
    }

    pub fn from_warnings(warnings: Vec<Warning>) -> Self {
        let cause = match warnings.len() {
            1 => "1 warning is treated as an error".to_owned(),
            count => format!("{count} warnings are treated as errors"),
        };
        Self {
            warnings,
            ..Self::new(ErrorKind::Warnings, cause)
        }
    }

    /// Names the file, unless the error already names a more exact one.
    pub fn in_file(mut self, path: &Path) -> Self {
        self.path.get_or_insert_with(|| path.to_owned());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", path.display())?;
        }
        self.cause.fmt(f)
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        let kind = match cause.kind() {
            io::ErrorKind::OutOfMemory => ErrorKind::Limit,
            _ => ErrorKind::Io,
        };
        Self::new(kind, cause)
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::new(ErrorKind::Limit, "there is not enough memory for this file")
    }
}

impl From<SceneError> for Error {
    fn from(cause: SceneError) -> Self {
        Self::new(ErrorKind::Scene, cause)
    }
}
