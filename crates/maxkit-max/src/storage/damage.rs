use std::fmt::{self, Display};

use maxkit_io::{Error, ErrorKind};

/// Why a part of the file cannot be read. The caller decides whether that costs the whole file.
#[derive(Clone, Debug)]
pub(crate) struct Damage(Box<str>);

impl Display for Damage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Damage {
    #[cold]
    pub(crate) fn new(cause: impl Display) -> Self {
        Self(cause.to_string().into())
    }

    /// The error for a stream that the file cannot do without.
    pub(crate) fn in_stream(self, stream: &str) -> Error {
        Error::new(
            ErrorKind::Invalid,
            format!("the {stream} stream is damaged: {self}"),
        )
    }
}

impl From<maxkit_refgraph::GraphError> for Damage {
    fn from(cause: maxkit_refgraph::GraphError) -> Self {
        Self::new(cause)
    }
}

impl From<maxkit_scene::SceneError> for Damage {
    fn from(cause: maxkit_scene::SceneError) -> Self {
        Self::new(cause)
    }
}
