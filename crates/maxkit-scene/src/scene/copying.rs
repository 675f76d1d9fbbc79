use std::collections::{HashMap, HashSet};

use maxkit_refgraph::{AnyHandle, Handle, Snapshot};

use super::document::Scene;
use super::loading::Merged;
use crate::error::SceneError;
use crate::evaluator::Expiry;
use crate::node::Node;

/// # Other documents
impl Scene {
    /// A read-only copy for a thread that saves, exports or renders while editing goes on. The
    /// scene's handles work in it, and it copies no mesh.
    ///
    /// ```
    /// use maxkit_scene::{Node, SaveOptions, Scene};
    ///
    /// let mut scene = Scene::new();
    /// let chair = scene.add_node(Node::new("Chair"));
    /// let snapshot = scene.snapshot();
    /// let saving = std::thread::spawn(move || {
    ///     assert_eq!(snapshot[chair].name, "Chair");
    ///     snapshot.write(std::io::sink(), None, &SaveOptions::default())
    /// });
    /// scene.remove_node(chair)?;
    /// saving.join().expect("the thread does not panic")?;
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    pub fn snapshot(&mut self) -> Snapshot<Self> {
        let (settings, registry, time) = (self.settings, self.registry.clone(), self.time);
        Snapshot::map(self.graph.snapshot(), move |graph| Self {
            graph,
            settings,
            registry,
            time,
            expiry: Expiry::default(),
        })
    }

    /// Copies nodes of another scene into this one, as one undo step and without a file.
    ///
    /// It takes what [saving these nodes](crate::SaveOptions::nodes) would, and adds it as
    /// [`merge`](Self::merge) does. The copies of `nodes` come first in the result, in their order.
    ///
    /// # Errors
    /// If a handle is not one of `source`, or a controller of a parent that is left out fails.
    pub fn copy_nodes_from(
        &mut self,
        source: &Self,
        nodes: &[Handle<Node>],
    ) -> Result<Merged, SceneError> {
        let chosen = source.with_descendants(nodes)?;
        self.transact("Paste", |scene| {
            let pairs = scene.graph.remap_from(&source.graph, |dir| {
                chosen
                    .iter()
                    .try_for_each(|&node| dir.clone_ref(node).map(drop))?;
                Ok::<_, SceneError>(dir.pairs().to_vec())
            })?;
            let mut copies: Vec<AnyHandle> = pairs.iter().map(|&(_, copy)| copy).collect();
            let copied: HashSet<_> = pairs.iter().map(|&(original, _)| original).collect();
            let mut node_pairs: Vec<(Handle<Node>, Handle<Node>)> = (pairs.iter())
                .filter_map(|&(original, copy)| source.cast(original).zip(scene.cast(copy)))
                .collect();
            node_pairs.sort_unstable();
            let mut anchors = HashMap::new();
            for &(original, copy) in &node_pairs {
                let Some(parent) = source
                    .parent(original)?
                    .filter(|it| !copied.contains(&it.any()))
                else {
                    continue;
                };
                if let Some(anchor) = source.anchor_for(original, parent)? {
                    let anchor = *anchors.entry(parent).or_insert_with(|| {
                        copies.push(scene.add(anchor).any());
                        copies[copies.len() - 1]
                    });
                    scene.graph.replace_reference(copy, Node::PARENT, anchor)?;
                } else {
                    let detached = source.detached(original)?;
                    scene.graph.edit(copy, |copy| *copy = detached)?;
                }
            }
            let mut merged = scene.adopt(copies, source.settings(), None)?;
            let copy_of = |node: &Handle<Node>| {
                let at = node_pairs.binary_search_by_key(node, |&(original, _)| original);
                at.ok().map(|at| node_pairs[at].1)
            };
            let (first, mut seen) = (nodes.iter().filter_map(copy_of), HashSet::new());
            merged.nodes = first
                .chain(merged.nodes)
                .filter(|&node| seen.insert(node))
                .collect();
            Ok(merged)
        })
    }
}
