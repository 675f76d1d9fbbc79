use std::io;
use std::path::PathBuf;

use maxkit::formats;
use maxkit::refgraph::GraphError;
use maxkit::scene::SceneError;

/// Why a command ends with exit code 1. Bad flags never get this far.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    File(#[from] formats::Error),
    #[error(transparent)]
    Scene(#[from] SceneError),
    #[error(transparent)]
    Graph(#[from] GraphError),
    #[error("{}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("cannot write to standard output: {0}")]
    Print(io::Error),
    /// The reader has all it wants, so this one ends quietly.
    #[error("standard output was closed")]
    ClosedPipe,
    #[error("{0}")]
    Input(String),
}
