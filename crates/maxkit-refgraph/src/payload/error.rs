//! The error of a class's own save and load code.

use std::error::Error;

use crate::error::GraphError;

/// Why a class could not save or load an object. The save or load adds which object it was.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct PayloadError(Box<dyn Error + Send + Sync>);

/// The error of the default `Class::load`.
#[derive(Debug, thiserror::Error)]
#[error("the class does not implement `load`")]
struct MissingLoad;

impl PayloadError {
    /// An error from a message, or from another error.
    pub fn new(cause: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self(cause.into())
    }

    pub(crate) fn missing_load() -> Self {
        Self::new(MissingLoad)
    }

    pub(crate) fn is_missing_load(&self) -> bool {
        self.0.is::<MissingLoad>()
    }
}

impl From<GraphError> for PayloadError {
    fn from(error: GraphError) -> Self {
        Self::new(error)
    }
}
