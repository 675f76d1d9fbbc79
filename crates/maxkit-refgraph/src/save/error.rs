//! Why a save failed.

use std::io;

use crate::error::{GraphError, Path};
use crate::handle::AnyHandle;
use crate::ids::ClassId;
use crate::payload::PayloadError;

/// Why a save failed. The graph is as it was, and so is a file saved to by path.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A handle is stale, or the links to be saved form a cycle.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// A class's own code failed, or wrote what it cannot load.
    #[error("cannot save object {object} of class {class:?}: {cause}")]
    #[non_exhaustive]
    Object {
        /// The object.
        object: AnyHandle,
        /// The name of its class.
        class: String,
        /// What the class said.
        cause: PayloadError,
    },
    /// Something that was asked of an object's [manager](crate::ReferenceSaveManager) is impossible.
    #[error("cannot {operation} when saving object {object} of class {class:?}: {cause}")]
    #[non_exhaustive]
    Operation {
        /// The object.
        object: AnyHandle,
        /// The name of its class.
        class: String,
        /// The operation, in words.
        operation: String,
        /// What is wrong with it.
        cause: GraphError,
    },
    /// These objects name one another as replacements.
    #[error("the replacements form a loop: {}", Path(.0))]
    ReplacementLoop(Vec<AnyHandle>),
    /// Two Rust types have this class id and the same version, so a load could not tell them apart.
    #[error("two different types have the class id {0}")]
    AmbiguousClass(ClassId),
    /// A load would refuse the archive, unless it is given [higher limits](crate::SaveScope::with_limits).
    #[error("the archive would have more than the limit of {limit} {what}, and so would not load")]
    #[non_exhaustive]
    TooLarge {
        /// The name of the limit.
        what: &'static str,
        /// Its value.
        limit: usize,
    },
}

impl SaveError {
    #[inline]
    pub(crate) fn check_limit(what: &'static str, count: usize, limit: usize) -> Result<(), Self> {
        match count > limit {
            true => Err(Self::TooLarge { what, limit }),
            false => Ok(()),
        }
    }
}
