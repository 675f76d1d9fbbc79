use maxkit_refgraph::{GraphError, LoadError, ParameterKind, SaveError};

/// Any error of an [`Object`](crate::Object), a [`Modifier`](crate::Modifier) or a
/// [`Controller`](crate::Controller).
pub type EvaluationError = Box<dyn std::error::Error + Send + Sync>;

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
    /// There is no such position in a stack, or among siblings.
    #[error("position {position} is out of range: there are {count}")]
    #[non_exhaustive]
    Position {
        /// The position asked for.
        position: usize,
        /// The number of positions.
        count: usize,
    },
    /// A node cannot keep its place under a parent whose transform has no inverse.
    #[error("the parent is scaled to nothing, so no transform gives the node its place")]
    FlatParent,
    /// A node that a controller moves cannot keep its place under another parent.
    #[error("a controller moves the node within its parent, so it cannot keep its place")]
    Animated,
    /// A controller's values are not of the parameter's kind.
    #[error("a controller of class {class:?} cannot drive {parameter:?}, whose kind is {kind}")]
    #[non_exhaustive]
    WrongController {
        /// The name of the controller's class.
        class: String,
        /// The name of the parameter.
        parameter: &'static str,
        /// Its kind.
        kind: ParameterKind,
    },
    /// A skin was not given one bone for each inverse bind matrix, and for each bone with a weight.
    #[error("the skin needs {needed} bones, each with an inverse bind matrix, and has {given}")]
    #[non_exhaustive]
    WrongBoneCount {
        /// How many its bones, matrices and weights call for.
        needed: usize,
        /// How many bones have a matrix.
        given: usize,
    },
    /// Controllers are nested past the limit.
    #[error("controllers are nested more than 64 deep")]
    TooDeep,
    /// A class asked for the result of something whose changes it would not hear of.
    #[error("an indirect link brings no notices: use a weak one for what is evaluated")]
    IndirectLink,
    /// An object, a modifier or a controller failed.
    #[error("{}{class}: {cause}", of_node(node))]
    #[non_exhaustive]
    Evaluation {
        /// The name of the node that was evaluated, or nothing if it was no node.
        node: String,
        /// The name of the class that failed.
        class: String,
        /// The class's own error.
        cause: EvaluationError,
    },
}

impl SceneError {
    pub(crate) fn not_a_controller(class: String) -> Self {
        let expected = "a controller: it does not offer `dyn Controller`";
        Self::WrongRole { class, expected }
    }

    pub(crate) fn check_position(position: usize, count: usize) -> Result<(), Self> {
        if position < count {
            Ok(())
        } else {
            Err(Self::Position { position, count })
        }
    }
}

fn of_node(name: &str) -> String {
    match name {
        "" => String::new(),
        name => format!("node {name:?}: "),
    }
}
