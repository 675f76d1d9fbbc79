//! Errors and warnings on their way to Python.

use std::path::{Path, PathBuf};

use maxkit::formats::{self, Warning};
use maxkit::refgraph::GraphError;
use maxkit::scene::SceneError;
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// Takes any error by `?`, and becomes an exception.
pub(crate) struct Failure(PyErr);

/// A warning's kind, message, node and class.
pub(crate) type Problem = (&'static str, String, Option<String>, Option<String>);

pub(crate) fn problems(warnings: &[Warning]) -> Vec<Problem> {
    let problem = |warning: &Warning| {
        let [node, class] = [warning.node(), warning.class()].map(|it| it.map(str::to_owned));
        (warning.kind().name(), warning.to_string(), node, class)
    };
    warnings.iter().map(problem).collect()
}

impl Failure {
    /// The exceptions are Python's own classes, so that they can be pickled.
    pub(crate) fn new(
        kind: &str,
        message: &str,
        path: Option<&Path>,
        warnings: &[Warning],
    ) -> Self {
        Self(Python::attach(|py| {
            let arguments = (kind, message, path.map(PathBuf::from), problems(warnings));
            let made =
                (py.import("maxkit._errors")).and_then(|it| it.call_method1("make", arguments));
            made.map_or_else(|error| error, PyErr::from_value)
        }))
    }

    pub(crate) fn of_value(message: impl ToString) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<formats::Error> for Failure {
    fn from(error: formats::Error) -> Self {
        Self::new(
            error.kind().name(),
            &error.to_string(),
            error.path(),
            error.warnings(),
        )
    }
}

impl From<SceneError> for Failure {
    fn from(error: SceneError) -> Self {
        match error {
            SceneError::Graph(GraphError::Stale(_)) => {
                let message = "it has been deleted, or belongs to another scene";
                Self::new("deleted", message, None, &[])
            }
            SceneError::Graph(GraphError::Parameter(cause)) => Self::of_value(cause),
            _ => Self::new("scene", &error.to_string(), None, &[]),
        }
    }
}

impl From<GraphError> for Failure {
    fn from(error: GraphError) -> Self {
        SceneError::from(error).into()
    }
}

impl From<maxkit::mesh::MeshError> for Failure {
    fn from(error: maxkit::mesh::MeshError) -> Self {
        Self::new("scene", &error.to_string(), None, &[])
    }
}

impl From<std::collections::TryReserveError> for Failure {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self(PyMemoryError::new_err(
            "there is not enough memory for this array",
        ))
    }
}
