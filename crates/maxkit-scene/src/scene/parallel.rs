//! Evaluating many stacks at once.

use std::collections::HashSet;

use maxkit_refgraph::Handle;

use super::document::Scene;
use crate::node::Node;

impl Scene {
    /// Evaluates the stacks of these nodes ahead of time, so that [`mesh`](Self::mesh) finds their
    /// results. With the feature `rayon` it uses all the threads of rayon's current pool.
    ///
    /// The results are the same on any number of threads. A node that fails, or whose handle is
    /// stale, is passed over, and gives its error to whoever asks for its mesh.
    ///
    /// ```
    /// use maxkit_scene::{Node, Scene, SphereObject};
    ///
    /// let mut scene = Scene::new();
    /// let nodes = [1.0, 2.0, 3.0].map(|radius| {
    ///     let (node, ball) = (scene.add_node(Node::new("Ball")), scene.add(SphereObject::new(radius)));
    ///     scene.set_object(node, ball).map(|_| node).unwrap()
    /// });
    /// scene.evaluate_meshes(&nodes);
    /// assert_eq!(scene.world_bounds(nodes[2])?.max.z, 3.0);
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    pub fn evaluate_meshes(&self, nodes: &[Handle<Node>]) {
        let mut stacks = HashSet::new();
        let is_pending = |&node: &Handle<Node>| {
            let stack = self.stack(node).ok().flatten();
            stack.is_some_and(|stack| self[stack].result.get().is_none() && stacks.insert(stack))
        };
        let pending = Vec::from_iter(nodes.iter().copied().filter(is_pending));
        let evaluate = |&node: &Handle<Node>| drop(self.mesh(node));
        #[cfg(feature = "rayon")]
        if pending.len() > 1 && has_threads() {
            use rayon::prelude::*;
            // One stack can take as long as all the others.
            return pending.par_iter().with_max_len(1).for_each(evaluate);
        }
        pending.iter().for_each(evaluate);
    }
}

/// Left to start its global pool by itself, rayon would panic if the system refused the threads.
#[cfg(feature = "rayon")]
fn has_threads() -> bool {
    use std::error::Error;

    static HAS_GLOBAL_POOL: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        let started = rayon::ThreadPoolBuilder::new().build_global();
        // Only a refusal has a source. The other error says that the pool is there already.
        !started.is_err_and(|error| error.source().is_some())
    });
    let has_pool = rayon::current_thread_index().is_some() || *HAS_GLOBAL_POOL;
    has_pool && rayon::current_num_threads() > 1
}
