use std::collections::TryReserveError;
use std::error::Error as StdError;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use maxkit_scene::SceneError;

use crate::warning::Warning;

/// Why a file could not be read or written. Its text names the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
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
    /// The work was cancelled through its [`Monitor`](crate::Monitor).
    Cancelled,
}

/// Why a local file that a model names may not be read.
#[derive(Debug, thiserror::Error)]
pub(crate) enum OutOfReach {
    #[error("files outside the model's folder are read only on request")]
    Outside,
    #[error("the model has no folder to look in")]
    NoFolder,
}

impl Error {
    /// An error with a cause, which is a text or another error.
    ///
    /// ```
    /// use maxkit_io::{Error, ErrorKind};
    ///
    /// let error = Error::new(ErrorKind::Invalid, "the header is cut short").in_file("a.stl");
    /// assert_eq!(error.to_string(), "a.stl: the header is cut short");
    /// ```
    pub fn new(kind: ErrorKind, cause: impl Into<Box<dyn StdError + Send + Sync>>) -> Self {
        Self(Box::new(Details {
            kind,
            path: None,
            cause: cause.into(),
            warnings: Vec::new(),
        }))
    }

    /// Names the file, unless the error already names a more exact one.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.path.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Whether a file was out of reach, and [`FileAccess::Anywhere`](crate::FileAccess) or a
    /// texture folder could bring it in. Nothing brings in a URL or a device.
    pub fn needs_access(&self) -> bool {
        self.0.cause.is::<OutOfReach>()
    }

    /// The file at fault, unless the data came from memory.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The warnings behind an [`ErrorKind::Warnings`]; empty for other kinds.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.warnings
    }

    pub(crate) fn from_warnings(warnings: Vec<Warning>) -> Self {
        let cause = match warnings.len() {
            1 => "1 warning is treated as an error".to_owned(),
            count => format!("{count} warnings are treated as errors"),
        };
        let mut error = Self::new(ErrorKind::Warnings, cause);
        error.0.warnings = warnings;
        error
    }

    pub(crate) fn in_optional_file(self, path: Option<&Path>) -> Self {
        path.into_iter().fold(self, Self::in_file)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            write!(f, "{}: ", path.display())?;
        }
        self.0.cause.fmt(f)
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        let kind = match cause.kind() {
            io::ErrorKind::OutOfMemory => ErrorKind::Limit,
            _ => ErrorKind::Io,
        };
        // One of ours comes wrapped when it had to pass through `Read` or `Write`.
        cause
            .downcast()
            .unwrap_or_else(|cause| Self::new(kind, cause))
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

impl ErrorKind {
    /// The name in lower case, such as `invalid` or `limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Io => "io",
            Self::Invalid => "invalid",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Access => "access",
            Self::Scene => "scene",
            Self::Warnings => "warnings",
            Self::Cancelled => "cancelled",
        }
    }
}
