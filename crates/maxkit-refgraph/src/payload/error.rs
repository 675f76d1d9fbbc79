//! The error of a class's own save and load code.

use std::error::Error;

use crate::error::GraphError;

/// Why a class could not save or load an object. The save or load adds which object it was.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct PayloadError(Box<dyn Error + Send + Sync>);

impl PayloadError {
    /// An error from a message, or from another error.
    pub fn new(cause: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self(cause.into())
    }
}

impl From<GraphError> for PayloadError {
    fn from(error: GraphError) -> Self {
        Self::new(error)
    }
}
