use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use crate::warning::Warning;

/// Evaluates these nodes, and returns what their objects and modifiers had to say. Writing a format
/// that holds only finished meshes reports these too. A stack that fails says nothing here.
pub fn evaluation_warnings(scene: &Scene, nodes: &[Handle<Node>]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for &node in nodes {
        for said in scene.mesh_warnings(node).unwrap_or_default() {
            let (name, class) = (&scene[node].name, &said.class);
            let message = format!("node {name:?}: {class}: {}", said.message);
            warnings.push(Warning::geometry(message).with_node(name).with_class(class));
        }
    }
    warnings
}
