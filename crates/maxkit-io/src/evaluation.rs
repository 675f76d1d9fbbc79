use std::sync::LazyLock;
use std::thread;

use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use crate::error::Error;
use crate::monitor::{Monitor, Phase};
use crate::warning::Warning;

/// As [`Scene::evaluate_meshes`], in batches between which the monitor hears of it.
///
/// # Errors
/// If the work was cancelled, or memory is about to run out.
pub fn evaluate(scene: &Scene, nodes: &[Handle<Node>], monitor: &Monitor) -> Result<(), Error> {
    const NODES_PER_THREAD: usize = 4;
    const MOST_BATCHES: usize = 200;
    // Asking the system reads several files.
    static THREADS: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    let batch_size = (nodes.len() / MOST_BATCHES).max(NODES_PER_THREAD * *THREADS);
    for (number, batch) in nodes.chunks(batch_size).enumerate() {
        monitor.report_item(Phase::Evaluating, number * batch_size, nodes.len())?;
        scene.evaluate_meshes(batch);
    }
    Ok(())
}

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
