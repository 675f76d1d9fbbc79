use maxkit_refgraph::{GraphError, LoadError, SaveError};

use crate::traits::EvaluationError;

/// Why an operation on a [`Scene`](crate::Scene) failed. The scene is as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SceneError {
    /// The graph refused: a stale handle, or a node that would be its own ancestor.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// The archive could not be written.
    #[error(transparent)]
    Save(#[from] SaveError),
    /// The archive could not be read.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// An object was given a part that its class cannot play.
    #[error("an object of class {class:?} is not {expected}")]
    #[non_exhaustive]
    WrongRole {
        /// The name of the object's class.
        class: String,
        /// What was needed.
        expected: &'static str,
    },
    /// The modifier to remove is not one of the stack's own.
    #[error("the modifier is not in this stack")]
    NotInStack,
    /// An object or a modifier could not give a mesh.
    #[error("node {node:?}: {class}: {cause}")]
    #[non_exhaustive]
    Evaluation {
        /// The name of the node that was evaluated.
        node: String,
        /// The name of the class that failed.
        class: String,
        /// The class's own error.
        cause: EvaluationError,
    },
}
