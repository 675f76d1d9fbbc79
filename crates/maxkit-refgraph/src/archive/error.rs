//! Why a load failed.

use std::io;

use super::format::FORMAT_VERSION;
use crate::error::Path;
use crate::payload::PayloadError;
use crate::wire::Malformed;

/// Why a load or a merge failed. The graph is as it was.
///
/// Objects are named by their position in the file, from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The input could not be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The input does not start as an archive does.
    #[error("not a maxkit archive")]
    NotAnArchive,
    /// The archive has this format version, which is newer than this crate.
    #[error(
        "the archive has format version {0}, and this release reads only up to version {FORMAT_VERSION}"
    )]
    NewerFormat(u32),
    /// The archive was cut short or changed.
    #[error("the archive is damaged or incomplete: its checksum does not match")]
    Checksum,
    /// The checksum is right, but the content breaks the format in this way.
    #[error("the archive is malformed: {0}")]
    Malformed(&'static str),
    /// The direct links of these objects form a cycle.
    #[error("the archive is malformed: its objects form a cycle: {}", Path(.0))]
    Cycle(Vec<usize>),
    /// The archive is past one of the registry's [`LoadLimits`](crate::LoadLimits).
    #[error("the archive has more than the limit of {limit} {what}")]
    #[non_exhaustive]
    TooLarge {
        /// The name of the limit.
        what: &'static str,
        /// Its value.
        limit: usize,
    },
    /// A class's `load` or post-load callback failed.
    #[error("cannot load object {position} of class {class:?}: {cause}")]
    #[non_exhaustive]
    Object {
        /// The object.
        position: usize,
        /// The name of its class.
        class: String,
        /// What the class said.
        cause: PayloadError,
    },
}

impl LoadError {
    #[inline]
    pub(super) fn check_limit(what: &'static str, count: usize, limit: usize) -> Result<(), Self> {
        if count > limit {
            Err(Self::TooLarge { what, limit })
        } else {
            Ok(())
        }
    }
}

#[doc(hidden)]
impl From<Malformed> for LoadError {
    fn from(malformed: Malformed) -> Self {
        Self::Malformed(malformed.0)
    }
}
