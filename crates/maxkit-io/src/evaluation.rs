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

/// A warning for each of these nodes whose splines a format of meshes leaves out.
pub(crate) fn unwritten_shapes(scene: &Scene, nodes: &[Handle<Node>]) -> Vec<Warning> {
    let is_bare = |node| {
        matches!(
            (scene.shape(node), scene.mesh(node)),
            (Ok(Some(_)), Ok(None))
        )
    };
    let bare = nodes.iter().filter(|&&node| is_bare(node));
    bare.map(|&node| {
        let name = &scene[node].name;
        let message = format!("node {name:?} is a shape without faces; it is written only if shapes are turned into lines");
        Warning::lost(message).with_node(name)
    })
    .collect()
}
