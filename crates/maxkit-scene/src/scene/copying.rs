use std::collections::{HashMap, HashSet};

use maxkit_refgraph::{AnyHandle, Handle, Remap, RemapDir, Snapshot};

use super::document::Scene;
use super::loading::Merged;
use crate::animation::Animation;
use crate::error::SceneError;
use crate::evaluator::{Expiry, Playback};
use crate::node::{FIRST_MERGED_RANK, Node};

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
            playback: Playback::default(),
            // Only edits need these two.
            named: Vec::new(),
            next_merged_rank: FIRST_MERGED_RANK,
        })
    }

    /// Copies nodes of another scene into this one, as one undo step and without a file.
    ///
    /// It takes what [saving these nodes](crate::SaveOptions::nodes) would, and adds it as
    /// [`merge`](Self::merge) does. The copies of `nodes` come first in the result, in their order.
    /// Their keys join the scene's animation of the same name, if it has one.
    ///
    /// To paste within one document, pass its [snapshot](Self::snapshot). A copy then stays under
    /// the original's parent and in the original's animations, as long as those exist.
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
            let pairs =
                (scene.graph).remap_from(&source.graph, |dir| source.copy_out(&chosen, dir))?;
            let copy_of: HashMap<_, _> = pairs.iter().copied().collect();
            let anchors = scene.place_copies(source, &pairs)?;
            scene.join_animations(source, &pairs)?;
            let mut copies: Vec<_> = pairs.iter().map(|&(_, copy)| copy).chain(anchors).collect();
            copies.retain(|&copy| scene.graph.contains(copy));
            let mut settings = source.settings();
            settings.playing =
                (source.playing()).and_then(|it| scene.cast(*copy_of.get(&it.any())?));
            let mut merged = scene.adopt(copies, settings, None)?;
            let first = nodes
                .iter()
                .filter_map(|it| scene.cast(*copy_of.get(&it.any())?));
            let mut seen = HashSet::new();
            merged.nodes = first
                .chain(merged.nodes)
                .filter(|&node| seen.insert(node))
                .collect();
            Ok(merged)
        })
    }

    /// Copies nodes with all that they need, and returns each original with its copy.
    fn copy_out(
        &self,
        chosen: &[Handle<Node>],
        dir: &mut RemapDir<'_>,
    ) -> Result<Vec<(AnyHandle, AnyHandle)>, SceneError> {
        let mut pending = chosen.to_vec();
        while !pending.is_empty() {
            for node in pending {
                dir.clone_ref(node)?;
            }
            let originals = dir.pairs().iter();
            let taken: Vec<_> = originals.filter_map(|&(it, _)| self.cast(it)).collect();
            pending = self.needed_ancestors(&taken, chosen, &|it| !dir.graph().contains(it))?;
            let mut empty = HashSet::new();
            for &node in &pending {
                empty.extend(self.is_only_a_parent(node)?.then_some(node.any()));
            }
            dir.set_policy(move |_, maker, slot, _| {
                let is_content = [Node::STACK, Node::MATERIAL].contains(&slot);
                (is_content && empty.contains(&maker)).then_some(Remap::Drop)
            });
        }
        Ok(dir.pairs().to_vec())
    }

    /// Keeps each copied node that has lost its parent in its place. Returns the new anchors.
    fn place_copies(
        &mut self,
        source: &Self,
        pairs: &[(AnyHandle, AnyHandle)],
    ) -> Result<Vec<AnyHandle>, SceneError> {
        let (mut anchor_by_parent, mut anchors) = (HashMap::new(), Vec::new());
        for &(original, copy) in pairs {
            let Some((original, copy)) = source.cast(original).zip(self.cast(copy)) else {
                continue;
            };
            let (Some(parent), None) = (source.parent(original)?, self.parent(copy)?) else {
                continue;
            };
            if let Some(anchor) = source.anchor_for(original, parent)? {
                let anchor = *anchor_by_parent.entry(parent).or_insert_with(|| {
                    anchors.push(self.add(anchor).any());
                    anchors[anchors.len() - 1]
                });
                self.graph.replace_reference(copy, Node::PARENT, anchor)?;
            } else {
                let detached = source.detached(original)?;
                self.graph.edit(copy, |copy| *copy = detached)?;
            }
        }
        Ok(anchors)
    }

    /// Replaces each copied animation by its original, or else by one of its name, if the scene has
    /// that. The copied nodes would otherwise stand still while the scene's own animation plays.
    fn join_animations(
        &mut self,
        source: &Self,
        pairs: &[(AnyHandle, AnyHandle)],
    ) -> Result<(), SceneError> {
        let animations: Vec<(Handle<Animation>, AnyHandle)> = (pairs.iter())
            .filter_map(|&(original, copy)| Some((source.cast(original)?, copy)))
            .collect();
        let mut used: HashSet<_> = animations.iter().map(|(it, _)| it.any()).collect();
        self.transact_batch("Paste", &mut |scene| {
            for &(original, copy) in &animations {
                let playing = scene
                    .playing()
                    .filter(|_| source.playing() == Some(original));
                let others = scene
                    .named
                    .iter()
                    .filter_map(|&it| scene.cast::<Animation>(it));
                let own = scene.cast::<Animation>(original.any()).or_else(|| {
                    (playing.into_iter().chain(others)).find(|&it| {
                        scene[it].name == source[original].name && used.insert(it.any())
                    })
                });
                if let Some(own) = own {
                    scene.graph.transfer_references(copy, own)?;
                    if scene.graph.contains(copy) {
                        scene.graph.remove(copy)?;
                    }
                }
            }
            Ok(())
        })
    }
}
