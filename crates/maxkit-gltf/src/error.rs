//! Errors that say where in the document the fault is.

use std::fmt::Display;

use maxkit_io::{Error, ErrorKind};
use maxkit_mesh::MeshError;

use crate::schema::Uint;

pub(crate) fn invalid(cause: impl Display) -> Error {
    Error::new(ErrorKind::Invalid, cause.to_string())
}

/// Follows an index into one of the document's lists.
pub(crate) fn item<'a, T>(list: &'a [T], what: &str, index: Uint) -> Result<&'a T, Error> {
    let count = list.len();
    let missing = || {
        invalid(format_args!(
            "there is no {what} {index}: the file has {count}"
        ))
    };
    list.get(index.0).ok_or_else(missing)
}

/// Puts an object's name before an error.
pub(crate) fn within(what: &str, index: impl Display) -> impl FnOnce(Error) -> Error {
    move |error| Error::new(error.kind(), format!("{what} {index}: {error}"))
}

/// The error for a number that JSON or a 32-bit float cannot hold.
pub(crate) fn not_finite(what: impl Display) -> Error {
    Error::new(
        ErrorKind::Scene,
        format!("{what} is not finite, or is too large for glTF"),
    )
}

pub(crate) fn too_large(cause: MeshError) -> Error {
    Error::new(ErrorKind::Limit, cause)
}
