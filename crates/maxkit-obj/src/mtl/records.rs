//! What the reader leaves on materials and nodes for the writer. It is stored in archives, so its
//! encoding is fixed.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::statement::Statement;

/// A material as its library gave it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Definition {
    pub(crate) name: String,
    /// The full path of the library, or `None` for a material that was used but not defined.
    pub(crate) library: Option<String>,
    pub(super) statements: Vec<String>,
    /// It is a record of its own.
    #[serde(skip)]
    pub(crate) dialect: Dialect,
}

/// How a library's statements were understood.
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Dialect {
    /// To the letter and with few options, as release 0.1 did. Its archives have no such record.
    #[default]
    Literal,
    /// As most programs mean them.
    Usual,
    /// As Blender does, which puts roughness in `map_Ns` and metalness in `map_refl`.
    Blender,
}

impl Definition {
    pub(crate) fn undefined(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            library: None,
            statements: Vec::new(),
            dialect: Dialect::Usual,
        }
    }

    pub(super) fn statements(&self) -> impl DoubleEndedIterator<Item = Statement<'_>> {
        self.statements.iter().map(|text| Statement(text))
    }

    /// Where the names of its textures start.
    pub(super) fn folder(&self) -> PathBuf {
        let folder = self
            .library
            .as_ref()
            .and_then(|path| Path::new(path).parent());
        folder.map(Path::to_owned).unwrap_or_default()
    }
}

/// The libraries that a file named.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Libraries {
    /// Where the names start; empty for a model that came from memory.
    pub(super) folder: String,
    pub(super) read: Vec<String>,
    pub(super) unread: Vec<String>,
    /// The materials that no face uses.
    pub(crate) unused: Vec<Definition>,
}

impl Libraries {
    /// Whether the names are short enough to repeat on every node.
    pub(crate) fn is_brief(&self) -> bool {
        self.read
            .iter()
            .chain(&self.unread)
            .map(|name| name.len() + 1)
            .sum::<usize>()
            <= 512
    }

    /// Whether every library was read.
    pub(crate) fn is_whole(&self) -> bool {
        self.unread.is_empty()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.read.is_empty() && self.unread.is_empty()
    }
}
