//! What every part of the reader works with.

use std::fmt::Display;

use maxkit_io::{Error, ErrorKind, ReadContext, Warning, WarningKind};
use maxkit_scene::Scene;

use super::budget::Budget;

pub(super) struct Import<'a, 'c> {
    pub(super) file: &'a ufbx::Scene,
    pub(super) scene: &'a mut Scene,
    pub(super) context: &'a mut ReadContext<'c>,
    pub(super) budget: Budget,
}

impl Import<'_, '_> {
    /// `predicate` continues a sentence that starts with the node's name.
    pub(super) fn warn(&mut self, kind: WarningKind, node: &ufbx::Node, predicate: impl Display) {
        let name = name_of(node);
        let warning = Warning::new(kind, format_args!("node {name:?} {predicate}"));
        self.context.warn(warning.with_node(name));
    }
}

/// A helper that ufbx adds to hold a node's scale goes by that node's name.
pub(super) fn name_of(node: &ufbx::Node) -> &str {
    let owner = node.parent.as_deref().filter(|_| node.is_scale_helper);
    &owner.unwrap_or(node).element.name
}

pub(super) fn invalid(cause: impl Display) -> Error {
    Error::new(ErrorKind::Invalid, cause.to_string())
}

/// Puts a node's name before an error.
pub(super) fn in_node(node: &ufbx::Node) -> impl Fn(Error) -> Error {
    move |error| Error::new(error.kind(), format!("node {:?}: {error}", name_of(node)))
}
