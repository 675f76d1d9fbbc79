//! Nodes that a file holds beside the model that it shows.

use maxkit_scene::Node;

const KEY: &str = "maxkit.aside";

/// Hides a node that is no part of the model which its file shows, such as one of a glTF file's
/// other scenes. While it stays hidden, [`WriteContext::nodes`](crate::WriteContext::nodes) leaves
/// it out unless it was chosen. A reader that calls this does so for the node's descendants too.
pub fn set_aside(node: &mut Node) {
    node.hidden = true;
    node.app_data.insert(KEY, Vec::new());
}

pub(crate) fn is_excluded(node: &Node) -> bool {
    node.hidden && node.app_data.get(KEY).is_some()
}
