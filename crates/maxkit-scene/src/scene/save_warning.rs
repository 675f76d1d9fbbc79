use std::fmt;

/// Something that a collapsed save, or a save for an older release, could not keep.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SaveWarning {
    /// What it means for the file.
    pub loss: Loss,
    /// The name of the node that it concerns, or of the first of several.
    pub node: Option<String>,
    /// The name of the class that it concerns.
    pub class: String,
    /// The whole message, which names the node if there is one.
    pub message: String,
}

/// What a [`SaveWarning`] means for the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Loss {
    /// Nothing that shows is lost, but it cannot be edited as before, or is not stored as asked.
    Editing,
    /// Motion or other data is lost.
    Data,
    /// Something will have the wrong size or place.
    Geometry,
}

impl SaveWarning {
    pub(super) fn new(loss: Loss, node: Option<&str>, class: &str, text: &str) -> Self {
        Self {
            loss,
            node: node.map(str::to_owned),
            class: class.to_owned(),
            message: node.map_or_else(|| text.to_owned(), |name| format!("node {name:?}: {text}")),
        }
    }
}

impl fmt::Display for SaveWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
