use std::collections::{HashMap, HashSet};

use maxkit_refgraph::{AnyHandle, Handle};

use super::document::Scene;
use crate::error::SceneError;
use crate::node::Node;
use crate::stack::Stack;

/// What the clone of a node shares with it. All kinds share the material.
#[doc(alias = "CloneType")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CloneKind {
    /// Nothing else: it has its own object and modifiers.
    Copy,
    /// The whole stack, modifiers added later to either included.
    Instance,
    /// The original's stack, on top of which it takes modifiers of its own.
    Reference,
}

/// # Cloning
impl Scene {
    /// Clones nodes together, and returns their clones in the same order.
    ///
    /// A clone's parent is its original's, or the clone of that if it is among `nodes`: pass
    /// [`with_descendants`](Self::with_descendants) to clone a hierarchy. Copies of nodes that are
    /// instances of each other are so too.
    ///
    /// An instance or a reference whose bones are among `nodes` gets a stack and a skin of its own,
    /// so that it follows the new bones. It still shares the object and the other modifiers.
    ///
    /// # Errors
    /// If a handle is stale.
    #[doc(alias = "CloneNodes")]
    pub fn clone_nodes(
        &mut self,
        nodes: &[Handle<Node>],
        kind: CloneKind,
    ) -> Result<Vec<Handle<Node>>, SceneError> {
        self.transact("Clone nodes", |scene| {
            let stacks: Vec<_> = nodes
                .iter()
                .map(|&node| scene.stack(node))
                .collect::<Result<_, _>>()?;
            let (cloned, mut seen) = (nodes.iter().copied().collect(), HashSet::new());
            let (mut references, mut shared) = (Vec::new(), Vec::new());
            for stack in stacks.into_iter().flatten() {
                if kind == CloneKind::Copy || !seen.insert(stack) {
                    continue;
                }
                match scene.parts_beside_skins(stack, &cloned)? {
                    Some(parts) => shared.extend(parts),
                    None if kind == CloneKind::Instance => shared.push(stack.any()),
                    None => references.push((stack, scene.add_stack(stack)?)),
                }
            }
            let clones = scene.graph.remap(|dir| {
                for (stack, reference) in references {
                    dir.add_entry(stack, reference)?;
                }
                for part in shared {
                    dir.add_entry(part, dir.find_mapping(part).unwrap_or(part))?;
                }
                // Siblings are in the order of their age, so their clones must be too.
                let mut by_age = nodes.to_vec();
                by_age.sort_unstable();
                for node in by_age {
                    dir.clone_ref(node)?;
                }
                nodes
                    .iter()
                    .map(|&node| dir.clone_ref(node))
                    .collect::<Result<Vec<_>, _>>()
            })?;
            clones
                .iter()
                .try_for_each(|&clone| scene.graph.pin(clone))?;
            Ok(clones)
        })
    }

    /// Gives these nodes their own copy of the objects and modifiers that they share with other
    /// nodes. What they share among themselves stays shared, and a node that shares nothing with
    /// the others is left alone.
    ///
    /// # Errors
    /// If a handle is stale.
    #[doc(alias = "MakeUnique")]
    pub fn make_unique(&mut self, nodes: &[Handle<Node>]) -> Result<(), SceneError> {
        let mut users = Users {
            scene: self,
            chosen: nodes.iter().copied().collect(),
            is_shared: HashMap::new(),
        };
        let mut makers = Vec::new();
        for &node in nodes {
            makers.push(node.any());
            for part in self.parts(node)? {
                if !users.is_shared(part)? {
                    makers.push(part);
                }
            }
        }
        makers.sort_unstable();
        makers.dedup();
        // The links that lead from what is theirs alone to what is not, and their other links.
        let (mut outer_links, mut inner_links) = (Vec::new(), Vec::new());
        for maker in makers {
            let is_node = self.cast::<Node>(maker).is_some();
            for (slot, link) in self.graph.links(maker)? {
                match link.target {
                    _ if is_node && slot != Node::STACK => {}
                    Some(target) if link.kind.is_strong() && users.is_shared(target)? => {
                        outer_links.push((maker, slot, target));
                    }
                    _ => inner_links.push((maker, slot)),
                }
            }
        }
        self.transact("Make unique", |scene| {
            scene.graph.remap(|dir| {
                for (maker, slot, shared) in outer_links {
                    dir.clone_ref(shared)?;
                    dir.patch_pointer(maker, slot)?;
                }
                let mut links = inner_links.into_iter();
                Ok(links.try_for_each(|(maker, slot)| dir.patch_pointer(maker, slot))?)
            })
        })
    }

    /// What a stack's clone can share with it, unless that is the whole stack. It cannot share a
    /// modifier that puts the mesh into the world by cloned nodes, as a skin does by its bones.
    fn parts_beside_skins(
        &self,
        stack: Handle<Stack>,
        cloned: &HashSet<Handle<Node>>,
    ) -> Result<Option<Vec<AnyHandle>>, SceneError> {
        let (steps, mut lowest_skin) = (self.steps(stack)?, None);
        let mut parts = Vec::new();
        for (index, &step) in steps.iter().enumerate() {
            let Some(modifier) = self.modifier_at(step)? else {
                continue;
            };
            let is_cloned = |target| self.cast(target).is_some_and(|it| cloned.contains(&it));
            let mut targets = self
                .graph
                .links(modifier)?
                .filter_map(|(_, link)| link.target);
            if self.has_own_space(modifier) && targets.any(is_cloned) {
                lowest_skin = Some(index);
            } else {
                parts.push(modifier);
            }
        }
        let Some(lowest_skin) = lowest_skin else {
            return Ok(None);
        };
        // The object's own stage, or the stack that this one refers to.
        let has_no_modifier = |&&step: &&AnyHandle| matches!(self.modifier_at(step), Ok(None));
        parts.extend(steps[lowest_skin..].iter().find(has_no_modifier));
        Ok(Some(parts))
    }

    /// Everything that the node's mesh is made by.
    fn parts(&self, node: Handle<Node>) -> Result<Vec<AnyHandle>, SceneError> {
        let (mut parts, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = Vec::from_iter(self.stack(node)?.map(Handle::any));
        while let Some(part) = pending.pop() {
            parts.push(part);
            if self.has_parts(part) {
                let targets = self.graph.links(part)?.filter_map(|(_, link)| link.target);
                pending.extend(targets.filter(|&target| seen.insert(target)));
            }
        }
        Ok(parts)
    }

    /// Whether the object's links lead to what a mesh is made by.
    fn has_parts(&self, object: AnyHandle) -> bool {
        self.is_step(object) || self.holds_stacks(object)
    }
}

/// Finds out which parts of stacks the nodes outside a choice use. It searches upwards from each
/// part, and so never visits the rest of the scene.
struct Users<'s> {
    scene: &'s Scene,
    chosen: HashSet<Handle<Node>>,
    is_shared: HashMap<AnyHandle, bool>,
}

impl Users<'_> {
    fn is_shared(&mut self, part: AnyHandle) -> Result<bool, SceneError> {
        if let Some(&known) = self.is_shared.get(&part) {
            return Ok(known);
        }
        let (scene, graph) = (self.scene, self.scene.graph());
        let mut path = vec![(part, graph.unordered_dependents(part)?)];
        while let Some((step, links)) = path.last_mut() {
            let Some(link) = links.next() else {
                self.is_shared.insert(*step, false);
                path.pop();
                continue;
            };
            let is_shared = match scene.cast::<Node>(link.maker) {
                Some(node) => link.slot == Node::STACK && !self.chosen.contains(&node),
                None if !scene.has_parts(link.maker) => false,
                None => match self.is_shared.get(&link.maker) {
                    Some(&known) => known,
                    None => {
                        path.push((link.maker, graph.unordered_dependents(link.maker)?));
                        false
                    }
                },
            };
            if is_shared {
                for (step, _) in path {
                    self.is_shared.insert(step, true);
                }
                return Ok(true);
            }
        }
        Ok(false)
    }
}
