use std::collections::{BTreeSet, HashMap, HashSet};

use maxkit_refgraph::{AnyHandle, Handle, Slot};

use super::document::Scene;
use crate::error::SceneError;
use crate::node::Node;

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
            let mut seeds = HashMap::new();
            for stack in stacks.into_iter().flatten() {
                if kind != CloneKind::Copy && !seeds.contains_key(&stack) {
                    let is_instance = kind == CloneKind::Instance;
                    seeds.insert(
                        stack,
                        if is_instance {
                            stack
                        } else {
                            scene.add_stack(stack)?
                        },
                    );
                }
            }
            let clones = scene.graph.remap(|dir| {
                for (stack, seed) in seeds {
                    dir.add_entry(stack, seed)?;
                }
                // Siblings are in the order of their age, so their clones must be too.
                for &node in nodes.iter().collect::<BTreeSet<_>>() {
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
        let chosen: HashSet<_> = nodes.iter().copied().collect();
        let others = self.nodes().filter(|node| !chosen.contains(node));
        let mut used_by_others = HashSet::new();
        for node in others {
            used_by_others.extend(self.parts(node)?);
        }
        // The links that lead from what is theirs alone to what is not.
        let mut crossings: BTreeSet<(AnyHandle, Slot, AnyHandle)> = BTreeSet::new();
        let mut own_parts = BTreeSet::new();
        for &node in nodes {
            let parts = self.parts(node)?.into_iter();
            own_parts.extend(parts.filter(|part| !used_by_others.contains(part)));
            let stack = self.stack(node)?.map(Handle::any);
            let shared = stack.filter(|stack| used_by_others.contains(stack));
            crossings.extend(shared.map(|stack| (node.any(), Node::STACK, stack)));
        }
        let mut inner_links = Vec::new();
        for part in own_parts {
            for (slot, link) in self.graph.links(part)? {
                match link.target {
                    Some(target) if link.kind.is_strong() && used_by_others.contains(&target) => {
                        crossings.insert((part, slot, target));
                    }
                    _ => inner_links.push((part, slot)),
                }
            }
        }
        self.transact("Make unique", |scene| {
            scene.graph.remap(|dir| {
                for (maker, slot, shared) in crossings {
                    dir.clone_ref(shared)?;
                    dir.patch_pointer(maker, slot)?;
                }
                let mut links = inner_links.into_iter();
                Ok(links.try_for_each(|(maker, slot)| dir.patch_pointer(maker, slot))?)
            })
        })
    }

    /// Everything that the node's mesh is made by.
    fn parts(&self, node: Handle<Node>) -> Result<Vec<AnyHandle>, SceneError> {
        let Some(stack) = self.stack(node)? else {
            return Ok(Vec::new());
        };
        Ok([self.steps(stack)?, self.modifiers(stack)?].concat())
    }
}
