use std::fmt::Display;
use std::io;
use std::path::Path;

use maxkit::formats;
use maxkit::refgraph::GraphError;
use maxkit::scene::SceneError;

/// Why a command ends without success.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    File(#[from] formats::Error),
    #[error(transparent)]
    Scene(#[from] SceneError),
    #[error(transparent)]
    Graph(#[from] GraphError),
    #[error("cannot write to standard output: {0}")]
    Print(io::Error),
    /// The reader has all it wants, so this one ends quietly.
    #[error("standard output was closed")]
    ClosedPipe,
    #[error("{0}")]
    Input(String),
    /// Flags that cannot go together, where the parser cannot tell.
    #[error("{0}")]
    Usage(&'static str),
    /// Each file of a batch that failed has said why.
    #[error("some files failed")]
    Reported,
}

impl Failure {
    pub(crate) fn about(path: &Path, cause: impl Display) -> Self {
        Self::Input(about(path, cause))
    }

    /// Makes sure that the text tells which input of a batch it is about.
    pub(crate) fn naming(self, input: &Path) -> Self {
        match self {
            Self::File(error) if error.path().is_some() && !error.warnings().is_empty() => {
                Self::File(error)
            }
            _ if self.to_string().starts_with(&input.display().to_string()) => self,
            _ => Self::about(input, self),
        }
    }
}

/// The text after the name of its file, if it has one.
pub(crate) fn about(path: &Path, text: impl Display) -> String {
    match path.as_os_str().is_empty() {
        true => text.to_string(),
        false => format!("{}: {text}", path.display()),
    }
}
